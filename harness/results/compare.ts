import { isAmong } from './cause-id.js';
import { isWhole } from './extent.js';
import { faultsOf } from './faults.js';
import { cellKey, cellName, distinct, groupBy, pairKey } from './keys.js';
import { generalise, messageLines } from './message.js';
import { isExcused, isFailing, isUnexpected, tallyOf } from './outcome.js';
import type { Cell, CellName, Change, Comparison, PairName, Results } from './schema.js';

type Entry = Comparison['changes'][number];
type Pairs = { pairs: readonly PairName[] };

function compilersOnlyIn(one: Pairs, other: Pairs): string[] {
  const others = new Set(other.pairs.map((pair) => pair.compiler));
  return distinct(one.pairs.map((pair) => pair.compiler)).filter((name) => !others.has(name));
}

/** A nightly build may be named after its commit: where one compiler left and one came, they are the same. */
export function successorOf(earlier: Pairs, now: Pairs): <Item extends PairName>(item: Item) => Item {
  const [left, ...moreLeft] = compilersOnlyIn(earlier, now);
  const [came, ...moreCame] = compilersOnlyIn(now, earlier);
  if (came === undefined || moreLeft.length + moreCame.length > 0) return (item) => item;
  return (item) => (item.compiler === left ? { ...item, compiler: came } : item);
}

/** The last answer that the results know for each cell: their own, or else one that they carry. */
export function latestCells({ cells, carried = [] }: Results): Cell[] {
  return [...new Map([...cells, ...carried].map((cell) => [cellKey(cell), cell])).values()];
}

function saysNoMore(now: Cell, before: Cell): boolean {
  const earlier = new Set(messageLines(before.message).map(generalise));
  return before.status === now.status && messageLines(now.message).every((line) => earlier.has(generalise(line)));
}

/** All differences in output share one cause, so only their messages tell them apart. */
function tellingCause({ cause, failure }: Cell): string | undefined {
  return failure === 'output-differs' ? undefined : cause;
}

/** Whether the cell failed this way before. Messages decide only where one side has no cause. */
export function isOldFault(fault: Cell, before: Cell | undefined): boolean {
  const earlier = (before && isUnexpected(before) ? faultsOf(before) : []).filter(
    (other) => isUnexpected(other) && other.finding === fault.finding,
  );
  const cause = tellingCause(fault);
  if (
    cause &&
    isAmong(
      cause,
      earlier.flatMap((other) => tellingCause(other) ?? []),
    )
  )
    return true;
  return earlier.some((other) => !(cause && tellingCause(other)) && saysNoMore(fault, other));
}

/** An old failure must not hide a new one in the same test. */
function changeOfFailure(before: Cell | undefined, now: Cell): Omit<Entry, keyof CellName> {
  const faults = faultsOf(now).filter(isUnexpected);
  const old = faults.filter((fault) => isOldFault(fault, before));
  if (old.length === faults.length) return { change: 'still-failing' };
  const oldCauses = distinct(old.flatMap(({ cause }) => cause ?? []));
  return oldCauses.length > 0 ? { change: 'new', oldCauses } : { change: 'new' };
}

function changeOf(before: Cell | undefined, now: Cell): Change | undefined {
  if (!before) return 'added';
  if (now.status === 'UNSUPPORTED') return before.status === 'UNSUPPORTED' ? undefined : 'newly-skipped';
  if (tallyOf(now) !== 'passed') return isUnexpected(before) ? 'still-failing' : undefined;
  if (before.validated && !now.validated) return 'no-longer-validated';
  return isFailing(before) || isExcused(before) ? 'fixed' : undefined;
}

function changeOfAbsent(before: Cell, state: string | undefined): Change | undefined {
  if (state === 'proved') return 'removed';
  return state === undefined || before.status === 'UNSUPPORTED' ? undefined : 'newly-skipped';
}

function compareValidated(before: Cell[], now: readonly Cell[]): Comparison['validated'] {
  const reached = (cells: readonly Cell[] = []): number => cells.filter((cell) => cell.validated).length;
  const nowByPair = groupBy(now, pairKey);
  return [...groupBy(before, pairKey)].map(([key, cells]) => {
    const [{ compiler, validator }] = cells as [Cell];
    return { compiler, validator, before: reached(cells), now: reached(nowByPair.get(key)) };
  });
}

/** Test by test. A test that a filter, a shard or Ctrl-C left out is not taken for removed. */
export function compare(results: Results, baseline: Results): Comparison {
  const present = new Set(results.cells.map(cellKey));
  const whole = isWhole(results);
  const rename = successorOf(baseline, results);
  const states = new Map(results.pairs.map((pair) => [pairKey(pair), pair.state]));
  // A cell that did not run in the baseline either is no news for being absent again.
  const ranThen = new Set(baseline.cells.map(rename).map(cellKey));
  const isMissed = (cell: Cell): boolean =>
    whole && (ranThen.has(cellKey(cell)) || states.get(pairKey(cell)) === 'proved');
  const earlier = latestCells(baseline)
    .map(rename)
    .filter((cell) => present.has(cellKey(cell)) || isMissed(cell));
  const earlierByKey = new Map(earlier.map((cell) => [cellKey(cell), cell]));
  const changes: Entry[] = [];
  const note = (cell: Cell, change: Change | undefined): void => {
    if (change) changes.push({ ...cellName(cell), change });
  };
  for (const cell of results.cells) {
    const before = earlierByKey.get(cellKey(cell));
    if (isUnexpected(cell)) changes.push({ ...cellName(cell), ...changeOfFailure(before, cell) });
    else note(cell, changeOf(before, cell));
  }
  for (const cell of earlier)
    if (!present.has(cellKey(cell))) note(cell, changeOfAbsent(cell, states.get(pairKey(cell))));
  return { baselineStartedAt: baseline.startedAt, changes, validated: compareValidated(earlier, results.cells) };
}

/** The keys of the cells with this change; none without a baseline. */
export function cellsWithChange(results: Results, change: Change): Set<string> {
  return new Set(results.comparison?.changes.filter((entry) => entry.change === change).map(cellKey));
}

export function validatedFalls(results: Results): Comparison['validated'] {
  return results.comparison?.validated.filter(({ before, now }) => now < before) ?? [];
}
