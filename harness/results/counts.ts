import { isWhole } from './extent.js';
import { groupBy, pairKey } from './keys.js';
import { tallyOf, type Tally } from './outcome.js';
import type { Cell, PairRecord, Results } from './schema.js';

/** The four outcomes and `notRun` add up to `total`. */
export interface Counts extends Record<Tally, number> {
  /** Of those that passed, the ones that reached the validator. */
  validated: number;
  /** Cells of any outcome that reached the validator. */
  reached: number;
  notRun: number;
  total: number;
}

export interface PairCounts {
  pair: PairRecord;
  counts: Counts;
}

export function countCells(cells: readonly Cell[], planned = cells.length): Counts {
  const total = Math.max(planned, cells.length);
  const notRun = total - cells.length;
  const counts = { passed: 0, validated: 0, failed: 0, expected: 0, unsupported: 0, reached: 0, notRun, total };
  for (const cell of cells) {
    const outcome = tallyOf(cell);
    counts[outcome]++;
    if (cell.validated) counts.reached++;
    if (cell.validated && outcome === 'passed') counts.validated++;
  }
  return counts;
}

/**
 * A pair that could not run, or ran in part, is held against the whole suite, so that the rest shows as not run.
 * One that ran in full has a cell for every test that applies to it, which may be fewer.
 */
export function countPairs(results: Results): PairCounts[] {
  const cells = groupBy(results.cells, pairKey);
  const whole = isWhole(results);
  return results.pairs.map((pair) => ({
    pair,
    counts: countCells(cells.get(pairKey(pair)) ?? [], whole && pair.state === 'proved' ? 0 : results.suite.tests),
  }));
}

export type Standing = 'failed' | 'not-tested' | 'partial' | 'expected' | 'passed';

/** A pair's counts in one word, so that no report shows as green what another does not. */
export function standingOf({ pair, counts }: PairCounts): Standing {
  if (counts.failed > 0) return 'failed';
  if (pair.state !== 'proved' || counts.reached === 0) return 'not-tested';
  if (counts.notRun > 0) return 'partial';
  return counts.expected > 0 ? 'expected' : 'passed';
}

export function countAll(results: Results): Counts {
  const planned = countPairs(results).reduce((sum, { counts }) => sum + counts.total, 0);
  return countCells(results.cells, planned);
}
