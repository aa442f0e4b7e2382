import { compare, isOldFault, latestCells, successorOf } from './compare.js';
import { isUndecided } from './ending.js';
import { isWhole } from './extent.js';
import { faultsOf, joinFaults } from './faults.js';
import { buildHistory, type EarlierRun } from './history.js';
import { cellKey, pairKey } from './keys.js';
import { isUnexpected } from './outcome.js';
import type { Cell, Results } from './schema.js';

/**
 * The baseline's cells that got no answer in this run, so that the next run can still be compared with them.
 * A test that a whole run no longer has is gone, and so is a compiler that it does not name.
 */
function cellsToCarry(results: Results, baseline: Results): Cell[] {
  const now = new Map(results.cells.map((cell) => [cellKey(cell), cell]));
  const compilers = new Set(results.pairs.map((pair) => pair.compiler));
  const ranInFull = new Set(
    isWhole(results) ? results.pairs.filter(({ state }) => state === 'proved').map(pairKey) : [],
  );
  const hasNoAnswer = (earlier: Cell): boolean => {
    const cell = now.get(cellKey(earlier));
    return cell ? isUndecided(cell) : compilers.has(earlier.compiler) && !ranInFull.has(pairKey(earlier));
  };
  return latestCells(baseline)
    .map(successorOf(baseline, results))
    .filter((cell) => !isUndecided(cell) && hasNoAnswer(cell))
    .map((cell) => ({ ...cell, ranAt: cell.ranAt ?? baseline.startedAt }));
}

/** Where a test has an old break and a new one, the cell shows the new one. */
function withNewBreaksFirst(results: Results, baseline: Results): Cell[] {
  const earlier = new Map(
    latestCells(baseline)
      .map(successorOf(baseline, results))
      .map((cell) => [cellKey(cell), cell]),
  );
  return results.cells.map((cell) => {
    if (!isUnexpected(cell) || isUndecided(cell)) return cell;
    const before = earlier.get(cellKey(cell));
    return joinFaults(faultsOf(cell), (fault) => isUnexpected(fault) && !isOldFault(fault, before));
  });
}

function against(results: Results, baseline: Results): Results {
  const carried = cellsToCarry(results, baseline);
  return {
    ...results,
    cells: withNewBreaksFirst(results, baseline),
    carried: carried.length > 0 ? carried : undefined,
    comparison: compare(results, baseline),
  };
}

/** Adds what `--baseline` and `--history` give. Without them, results keep what they were saved with. */
export function withBaseline(results: Results, baseline: Results | undefined, earlier: readonly EarlierRun[]): Results {
  const compared = baseline ? against(results, baseline) : results;
  return { ...compared, history: buildHistory(compared, earlier) ?? results.history };
}
