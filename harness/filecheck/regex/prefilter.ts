import { escapeRegex, type Term } from './syntax.js';

/** Finds the next place where something that every match contains begins, or gives -1. */
export type Clue = (text: string, from: number) => number;

/** Plain texts of which every match contains at least one. */
type Requirement = string[];

const MOST_CLUES = 4;
const MOST_ALTERNATIVES = 32;
const LONGEST_ALTERNATIVE = 64;

function strength(requirement: Requirement): number {
  return Math.min(...requirement.map((text) => text.length));
}

function requirementOfChoice(branches: readonly Term[][]): Requirement {
  const best = branches.flatMap((branch) => requirementsOf(branch)[0] ?? ['']);
  return best.length <= MOST_ALTERNATIVES ? best : [''];
}

/** The strongest first. */
function requirementsOf(terms: readonly Term[]): Requirement[] {
  const requirements: Requirement[] = [];
  let run = '';
  const visit = (term: Term): void => {
    if (term.kind === 'group') term.body.forEach(visit);
    else if (term.kind === 'byte' && term.literal !== undefined) run += term.literal;
    else {
      requirements.push([run], term.kind === 'choice' ? requirementOfChoice(term.branches) : ['']);
      run = '';
    }
  };
  terms.forEach(visit);
  return [...requirements, [run]]
    .filter((requirement) => strength(requirement) > 0)
    .sort((left, right) => strength(right) - strength(left));
}

function clueFor(requirement: Requirement): Clue {
  const [only = ''] = requirement;
  if (requirement.length === 1) return (text, from) => text.indexOf(only, from);
  // For where a choice of plain texts begins, JavaScript's regexes agree with POSIX's, and cannot run away.
  const anyOf = new RegExp(requirement.map((text) => escapeRegex(text.slice(0, LONGEST_ALTERNATIVE))).join('|'), 'g');
  return (text, from) => {
    anyOf.lastIndex = from;
    return anyOf.exec(text)?.index ?? -1;
  };
}

export function cluesTo(terms: readonly Term[]): Clue[] {
  return requirementsOf(terms).slice(0, MOST_CLUES).map(clueFor);
}

function nextNewline(text: string, position: number): number {
  const end = text.indexOf('\n', position);
  return end < 0 ? text.length : end;
}

/** The first line at or after the line start `from` that holds all the clues, none of which has a newline. */
export function findLineWith(
  clues: readonly Clue[],
  text: string,
  from: number,
): { start: number; end: number } | undefined {
  let start = from;
  let end = nextNewline(text, start);
  // Each clue in turn moves the line on to its own next one, so the rarest sets the pace.
  for (let agreed = 0, turn = 0; agreed < clues.length; agreed++, turn++) {
    const found = clues[turn % clues.length]?.(text, start) ?? -1;
    if (found < 0) return undefined;
    if (found < end) continue;
    start = text.lastIndexOf('\n', found) + 1;
    end = nextNewline(text, found);
    agreed = 0;
  }
  return { start, end };
}
