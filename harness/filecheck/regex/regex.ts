import { buildAutomaton, type Automaton } from './automaton.js';
import { matchExactly, type GroupBounds } from './back-references.js';
import type { TimeLimit } from './time-limit.js';
import { parseRegex } from './parse.js';
import { cluesTo, findLineWith, type Clue } from './prefilter.js';
import { Simulation } from './simulation.js';

export interface Regex extends Automaton {
  clues: Clue[];
}

export interface RegexMatch {
  start: number;
  end: number;
  /** What a group took. Only for groups that are neither repeated nor optional, as FileCheck's variables are. */
  group(index: number): string;
}

export function compileRegex(source: string): Regex {
  const syntax = parseRegex(source);
  return { ...buildAutomaton(syntax), clues: cluesTo(syntax.terms) };
}

class Search {
  private readonly simulation: Simulation;

  constructor(
    private readonly regex: Regex,
    private readonly text: string,
    private readonly timeLimit: TimeLimit,
  ) {
    this.simulation = new Simulation(regex, text, timeLimit);
  }

  /** The leftmost match between two positions, and of those the longest. */
  between(from: number, limit: number): RegexMatch | undefined {
    const { regex, simulation } = this;
    for (let position = from; position <= limit; position++) {
      const earliest = simulation.findEarliestStart(position, limit);
      if (earliest === undefined) break;
      let ends: number[] = [];
      for (position = earliest; position <= limit; position++) {
        ends = simulation.findEnds(regex.start, regex.accept, position, limit);
        if (ends.length > 0) break;
      }
      for (const end of ends.reverse()) {
        const match = this.confirm(position, end);
        if (match) return match;
      }
    }
    return undefined;
  }

  private confirm(start: number, end: number): RegexMatch | undefined {
    let bounds: GroupBounds | undefined;
    if (this.regex.syntax.hasBackReference) {
      bounds = matchExactly(this.regex.start, this.text, start, end, this.timeLimit);
      // At the very end of the text, DXC accepts an empty match whatever its back-references say.
      if (!bounds && start < this.text.length) return undefined;
      bounds ??= [];
    }
    const group = (index: number): string => {
      bounds ??= this.divide(start, end);
      return this.text.slice(bounds[2 * index] ?? end, bounds[2 * index + 1] ?? end);
    };
    return { start, end, group };
  }

  /** From left to right, each part takes as much as leaves a match for the rest. */
  private divide(start: number, end: number): GroupBounds {
    const { regex, simulation } = this;
    const bounds: GroupBounds = [];
    let position = start;
    for (const part of regex.parts) {
      if (part.kind === 'fixed') position += part.width;
      else if (part.kind === 'varying') {
        const restMatches = (from: number): boolean =>
          simulation.findEnds(part.exit, regex.accept, from, end).at(-1) === end;
        const ends = simulation.findEnds(part.entry, part.exit, position, end);
        position = ends.findLast((from, index) => index === 0 || restMatches(from)) ?? position;
      } else bounds[2 * part.index + (part.kind === 'group-end' ? 1 : 0)] = position;
    }
    return bounds;
  }
}

export function searchRegex(regex: Regex, text: string, timeLimit: TimeLimit): RegexMatch | undefined {
  const search = new Search(regex, text, timeLimit);
  if (regex.spansLines || regex.clues.length === 0) {
    return regex.clues.every((clue) => clue(text, 0) >= 0) ? search.between(0, text.length) : undefined;
  }
  for (let from = 0; from < text.length;) {
    const line = findLineWith(regex.clues, text, from);
    if (!line) break;
    const match = search.between(line.start, line.end);
    if (match) return match;
    from = line.end + 1;
  }
  return undefined;
}
