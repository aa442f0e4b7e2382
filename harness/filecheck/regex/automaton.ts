import { NEWLINE, sizeOf, type Anchor, type ByteSet, type Syntax, type Term } from './syntax.js';

type StateKind =
  | Anchor
  | 'byte'
  | 'fork'
  | 'branch-end'
  | 'loop-start'
  | 'loop-end'
  | 'group-start'
  | 'group-end'
  | 'back-reference'
  | 'part-end'
  | 'accept';

const NO_BYTES: ByteSet = new Uint8Array(256);

/** One class for every kind, so that the inner loops see one shape. */
export class State {
  /** The way on; at a fork or the end of a loop, the preferred one. */
  next: State;
  /** The second way at a fork or the end of a loop. After a back-reference, what follows it. */
  other: State = this;
  bytes = NO_BYTES;
  /** The last step of a simulation that reached this state. */
  visit = 0;

  constructor(
    readonly kind: StateKind,
    next?: State,
    /** The number of a group, or how deep a loop lies. */
    readonly index = 0,
  ) {
    this.next = next ?? this;
  }
}

/** The regex as a row, with the groups that are neither repeated nor optional opened up. */
export type Part =
  | { kind: 'group-start' | 'group-end'; index: number }
  | { kind: 'fixed'; width: number }
  | { kind: 'varying'; entry: State; exit: State };

export interface Automaton {
  syntax: Syntax;
  start: State;
  accept: State;
  parts: Part[];
  spansLines: boolean;
  /** DXC's library treats anchors that follow one another differently when a regex fits one machine word. */
  isSmall: boolean;
}

const LARGEST_SMALL_SIZE = 62;

function fork(preferred: State, other: State): State {
  const state = new State('fork', preferred);
  state.other = other;
  return state;
}

/** Builds from the end backwards: each method is given what follows and returns the way in. */
class Builder {
  readonly partsFromEnd: Part[] = [];
  spansLines = false;

  row(terms: readonly Term[], after: State): State {
    return terms.reduceRight((next, term) => this.part(term, next), after);
  }

  private part(term: Term, next: State): State {
    if (term.kind === 'group') {
      this.partsFromEnd.push({ kind: 'group-end', index: term.index });
      const body = this.row(term.body, new State('group-end', next, term.index));
      this.partsFromEnd.push({ kind: 'group-start', index: term.index });
      return new State('group-start', body, term.index);
    }
    if (term.kind === 'byte') {
      const following = this.partsFromEnd.at(-1);
      if (following?.kind === 'fixed') following.width++;
      else this.partsFromEnd.push({ kind: 'fixed', width: 1 });
    }
    if (term.kind === 'byte' || term.kind === 'anchor') return this.term(term, next, 0);
    const exit = new State('part-end', next);
    const entry = this.term(term, exit, 0);
    this.partsFromEnd.push({ kind: 'varying', entry, exit });
    return entry;
  }

  private sequence(terms: readonly Term[], after: State, depth: number): State {
    return terms.reduceRight((next, term) => this.term(term, next, depth), after);
  }

  private term(term: Term, next: State, depth: number): State {
    switch (term.kind) {
      case 'byte': {
        const state = new State('byte', next);
        state.bytes = term.bytes;
        this.spansLines ||= term.bytes[NEWLINE] === 1;
        return state;
      }
      case 'anchor':
        return new State(term.anchor, next);
      case 'group': {
        const body = this.sequence(term.body, new State('group-end', next, term.index), depth);
        return new State('group-start', body, term.index);
      }
      case 'choice':
        return this.choice(term.branches, next, depth);
      case 'loop': {
        const end = new State('loop-end', undefined, depth);
        end.next = this.sequence(term.body, end, depth + 1);
        end.other = next;
        const start = new State('loop-start', end.next, depth);
        return term.mayBeSkipped ? fork(start, next) : start;
      }
      case 'back-reference': {
        // Until there are captures to compare, it stands for whatever its group could match.
        const state = new State('back-reference', this.sequence(term.body, next, depth), term.index);
        state.other = next;
        return state;
      }
    }
  }

  /** The last branch has no end of its own, which shows in where DXC starts a match: see `findEarliestStart`. */
  private choice(branches: readonly Term[][], next: State, depth: number): State {
    const join = new State('branch-end', next);
    const last = branches.length - 1;
    return branches
      .map((branch, index) => this.sequence(branch, index === last ? join : new State('branch-end', join), depth))
      .reduceRight((later, entry) => fork(entry, later));
  }
}

export function buildAutomaton(syntax: Syntax): Automaton {
  const builder = new Builder();
  const accept = new State('accept');
  const start = builder.row(syntax.terms, accept);
  return {
    syntax,
    start,
    accept,
    parts: builder.partsFromEnd.reverse(),
    spansLines: builder.spansLines,
    isSmall: sizeOf(syntax.terms) <= LARGEST_SMALL_SIZE,
  };
}
