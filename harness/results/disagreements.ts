import { endingOf, isRejectedByControl, isRejectedEverywhere } from './ending.js';
import { groupBy, testKey } from './keys.js';
import type { Cell, Results } from './schema.js';

/** A shader that one validator accepts, while the compiler's own rejects it. It is no break, and fails nothing. */
export interface Disagreement {
  compiler: string;
  test: string;
  acceptedBy: string[];
  /** The compiler's own validator comes first, whether or not it was among the pairs. */
  rejectedBy: string[];
  /** A cell that was rejected, for its message and its source. */
  example: Cell;
}

export function findDisagreements({ cells }: Results): Disagreement[] {
  const rejected = groupBy(cells.filter(isRejectedEverywhere), testKey);
  const accepted = groupBy(
    cells.filter((cell) => rejected.has(testKey(cell)) && endingOf(cell) === 'validated'),
    testKey,
  );
  const validatorsOf = (group: Cell[]): string[] => group.map((cell) => cell.validator);
  return [...rejected].flatMap(([key, rejections]): Disagreement[] => {
    const [example] = rejections as [Cell];
    const acceptedBy = validatorsOf(accepted.get(key) ?? []);
    const rejectedBy = [...new Set(['internal', ...validatorsOf(rejections)])];
    const { compiler, test } = example;
    const isShown = acceptedBy.length > 0 && rejections.some(isRejectedByControl);
    return isShown ? [{ compiler, test, acceptedBy, rejectedBy, example }] : [];
  });
}
