import { compareText } from '../support/order.js';
import { onsetFinder } from './history.js';
import { endingOf, failureOf, isRejectedEverywhere } from './ending.js';
import { faultsOf } from './faults.js';
import { cellKey, distinct, groupBy, pairKey, testKey } from './keys.js';
import { causeOf, titleOf } from './message.js';
import { isExcused, isUnexpected, tallyOf } from './outcome.js';
import type { Cell, Failure, Onset, Results } from './schema.js';
import { onceSettled } from './settled.js';

/** In the order in which reports show them. A `failure` is any that is not a break. */
const KINDS = ['break', 'failure', 'known', 'gated'] as const;

export type CauseKind = (typeof KINDS)[number];

/** The failures that share a `cause`, or without one a message, once its numbers and names are taken out. */
export interface Cause {
  kind: CauseKind;
  /** The same for this cause in any run. */
  key: string;
  /** The cells' `cause`, where they have one. */
  id?: string;
  title: string;
  /** How the cells failed, if they all say the same. */
  failure?: Failure;
  /** A cell with several breaks is under each of their causes, and shows that break in its fields there. */
  cells: Cell[];
  tests: number;
  /** How many of the cells did not fail this way in the baseline; 0 without one. */
  fresh: number;
  failedOn: string[];
  /** Those of `failedOn` that refused the shader, as against a crash or a difference in output. */
  rejectedBy: string[];
  /** The validators that saw these tests, from the same compiler, and accepted all that they saw. */
  acceptedBy: string[];
  /** The smallest shader. */
  example: Cell;
  /** The earliest among the cells, given a history. */
  onset?: Onset;
}

function kindOf(cell: Cell): CauseKind {
  if (isUnexpected(cell)) return cell.finding === 'break' ? 'break' : 'failure';
  return cell.known ? 'known' : 'gated';
}

function messageOfCell(cell: Cell): string | undefined {
  return cell.status === 'XPASS' ? 'The test passed, and its XFAIL line says that it fails.' : cell.message;
}

function smallest(cells: readonly Cell[]): Cell {
  const size = (cell: Cell): number => cell.sourceBytes ?? Infinity;
  return cells.reduce((best, cell) => (size(cell) < size(best) ? cell : best));
}

function earliest(onsets: readonly (Onset | undefined)[]): Onset | undefined {
  return onsets.reduce((best, onset) => (onset && (!best || onset.since < best.since) ? onset : best), undefined);
}

function acceptors(cells: readonly Cell[], cellsByTest: Map<string, Cell[]>): Set<string> {
  const siblings = distinct(cells.map(testKey)).flatMap((key) => cellsByTest.get(key) ?? []);
  const names = new Set(siblings.filter((cell) => endingOf(cell) === 'validated').map((cell) => cell.validator));
  // The control accepted a break, whether or not it was among the pairs.
  if (cells.every((cell) => cell.finding === 'break')) names.add('internal');
  for (const cell of siblings) {
    if (['failed', 'expected'].includes(tallyOf(cell)) || isRejectedEverywhere(cell)) names.delete(cell.validator);
  }
  return names;
}

function byUrgency(left: Cause, right: Cause): number {
  return (
    Number(right.fresh > 0) - Number(left.fresh > 0) ||
    KINDS.indexOf(left.kind) - KINDS.indexOf(right.kind) ||
    right.cells.length - left.cells.length ||
    compareText(left.title, right.title)
  );
}

function keyOf(cell: Cell): string {
  return `${kindOf(cell)}\0${cell.cause ?? causeOf(messageOfCell(cell))}`;
}

/** Two compiles of one test may break for the same cause. */
function oncePerCell(faults: readonly Cell[]): Cell[] {
  return [...groupBy(faults, cellKey).values()].flatMap((group) => group.slice(0, 1));
}

function freshnessTest({ comparison }: Results): (fault: Cell) => boolean {
  const changes = new Map(comparison?.changes.map((entry) => [cellKey(entry), entry]));
  return (fault) => {
    const entry = changes.get(cellKey(fault));
    return entry?.change === 'new' && isUnexpected(fault) && !entry.oldCauses?.some((cause) => cause === fault.cause);
  };
}

export function isTolerated(cause: Cause): boolean {
  return cause.kind === 'known' || cause.kind === 'gated';
}

/** New causes come first, then breaks before other failures, and tolerated ones last; within each, the largest. */
export const triage = onceSettled((results): Cause[] => {
  const failures = results.cells.filter((cell) => isUnexpected(cell) || isExcused(cell));
  const failingTests = new Set(failures.map(testKey));
  const cellsByTest = groupBy(
    results.cells.filter((cell) => failingTests.has(testKey(cell))),
    testKey,
  );
  const isFresh = freshnessTest(results);
  const onsetOf = onsetFinder(results);
  const validators = distinct(['internal', ...results.pairs.map((pair) => pair.validator)]);
  const inOrder = (names: Set<string>): string[] => validators.filter((name) => names.has(name));
  const validatorsOf = (cells: Cell[]): string[] => inOrder(new Set(cells.map((cell) => cell.validator)));
  const causes = [...groupBy(failures.flatMap(faultsOf), keyOf)].map(([key, faults]): Cause => {
    const cells = oncePerCell(faults);
    const newCells = cells.filter(isFresh);
    const [failure, ...otherFailures] = distinct(cells.map(failureOf));
    const example = smallest(newCells.length > 0 ? newCells : cells);
    return {
      kind: kindOf(example),
      key,
      id: example.cause,
      failure: otherFailures.length === 0 ? failure : undefined,
      title: titleOf(cells.map(messageOfCell)),
      cells,
      tests: distinct(cells.map((cell) => cell.test)).length,
      fresh: newCells.length,
      failedOn: validatorsOf(cells),
      rejectedBy: validatorsOf(cells.filter((cell) => cell.failure === 'rejected')),
      acceptedBy: inOrder(acceptors(cells, cellsByTest)),
      example,
      onset: earliest(cells.map(onsetOf)),
    };
  });
  return causes.sort(byUrgency);
});

/** The validator's library behind a cell; none for `internal`. */
export function validatorPath(results: Results, cell: Cell): string | undefined {
  return results.pairs.find((pair) => pairKey(pair) === pairKey(cell))?.library?.path;
}
