import { anchorHolds } from './anchors.js';
import type { State } from './automaton.js';
import type { TimeLimit } from './time-limit.js';
import { RegexLimitError } from './syntax.js';

/** Where each group starts (at twice its number) and ends (just after). */
export type GroupBounds = (number | undefined)[];

interface Alternative {
  state: State;
  position: number;
  bounds: GroupBounds;
}

const MOST_ALTERNATIVES = 2_000_000;

/** Tries the paths through an automaton one by one, which is the only way to compare back-references. */
class Backtracker {
  private readonly alternatives: Alternative[] = [];
  private readonly passStarts: number[] = [];
  private bounds: GroupBounds = [];

  constructor(
    private readonly text: string,
    private position: number,
    private readonly end: number,
  ) {}

  run(start: State, timeLimit: TimeLimit): GroupBounds | undefined {
    for (let state: State | undefined = start; state; state = this.step(state) ?? this.retreat()) {
      timeLimit.spend(1 + this.bounds.length);
      if (isFinal(state) && this.position === this.end) return this.bounds;
    }
    return undefined;
  }

  private retreat(): State | undefined {
    const alternative = this.alternatives.pop();
    if (alternative) ({ position: this.position, bounds: this.bounds } = alternative);
    return alternative?.state;
  }

  private branch(state: State): State {
    if (
      this.alternatives.push({ state: state.other, position: this.position, bounds: this.bounds }) > MOST_ALTERNATIVES
    ) {
      throw new RegexLimitError(`has more than ${MOST_ALTERNATIVES} ways left to try`);
    }
    return state.next;
  }

  private step(state: State): State | undefined {
    const { text, position } = this;
    switch (state.kind) {
      case 'byte':
        return position < this.end && state.bytes[text.charCodeAt(this.position++)] === 1 ? state.next : undefined;
      case 'fork':
        return this.branch(state);
      case 'loop-start':
        this.passStarts[state.index] = position;
        return state.next;
      case 'loop-end':
        if (this.passStarts[state.index] === position) return state.other;
        this.passStarts[state.index] = position;
        return this.branch(state);
      case 'group-start':
      case 'group-end':
        this.bounds = this.bounds.slice();
        this.bounds[2 * state.index + (state.kind === 'group-end' ? 1 : 0)] = position;
        return state.next;
      case 'back-reference':
        return this.skipCapture(state.index) ? state.other : undefined;
      case 'line-start':
      case 'line-end':
      case 'word-start':
      case 'word-end':
        // Here, though nowhere else, DXC sees no line after the last newline.
        if (state.kind === 'line-start' && position > 0 && position === text.length) return undefined;
        return anchorHolds(state.kind, text, position) ? state.next : undefined;
      case 'part-end':
        return state.next;
      case 'branch-end':
      case 'accept':
        return undefined;
    }
  }

  private skipCapture(index: number): boolean {
    const end = this.bounds[2 * index + 1];
    if (end === undefined) return false;
    const capture = this.text.slice(this.bounds[2 * index], end);
    if (this.position + capture.length > this.end || !this.text.startsWith(capture, this.position)) return false;
    this.position += capture.length;
    return true;
  }
}

/** With back-references, DXC never gets past the first `|`, `?` or `{m,n}`: that branch must take all that is left. */
function isFinal(state: State): boolean {
  return state.kind === 'accept' || state.kind === 'branch-end';
}

/** The groups of the preferred path that matches exactly from `from` to `end`. */
export function matchExactly(
  start: State,
  text: string,
  from: number,
  end: number,
  timeLimit: TimeLimit,
): GroupBounds | undefined {
  return new Backtracker(text, from, end).run(start, timeLimit);
}
