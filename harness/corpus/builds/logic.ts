import type { Trace } from './trace.js';

/** A language's conditions, as the words that join them and a reader of what stands between. */
export interface Logic {
  not: readonly string[];
  and: readonly string[];
  or: readonly string[];
  /** Takes the next word if it is one of these. */
  accept: (...words: string[]) => boolean;
  /** Reads one test. */
  test: () => boolean;
  /** Whether the next word is an operand, although it may look like `!` or a parenthesis. */
  startsTest?: () => boolean;
}

/** Every test is worked out, also one that cannot change the result, since that is what reads its words. */
export function logicHolds({ not, and, or, accept, test, startsTest }: Logic, { blocks }: Trace): boolean {
  const factor = (): boolean => {
    if (startsTest?.()) return test();
    if (accept(...not)) return !blocks.inside(factor);
    if (!accept('(')) return test();
    const holds = blocks.inside(either);
    accept(')');
    return holds;
  };
  const both = (): boolean => {
    let holds = factor();
    while (accept(...and)) holds = factor() && holds;
    return holds;
  };
  const either = (): boolean => {
    let holds = both();
    while (accept(...or)) holds = both() || holds;
    return holds;
  };
  return either();
}
