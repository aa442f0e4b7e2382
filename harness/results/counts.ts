import { countShaders, isUndecided, type ShaderCounts } from './ending.js';
import { isLoneShard, isWhole } from './extent.js';
import { groupBy, pairKey } from './keys.js';
import { tallyOf, type Tally } from './outcome.js';
import type { Cell, PairRecord, Results } from './schema.js';
import { onceSettled } from './settled.js';

/** The four outcomes and `notRun` add up to `total`. */
export interface Counts extends Record<Tally, number> {
  /** Of those that passed, the ones that reached the validator. */
  validated: number;
  /** Cells of any outcome that reached the validator. */
  reached: number;
  /** Cells of any outcome for which time ran out. */
  undecided: number;
  notRun: number;
  total: number;
}

export interface PairCounts {
  pair: PairRecord;
  counts: Counts;
  shaders: ShaderCounts;
  /** Too few of its shaders reached the validator, by `--min-validated`. */
  isShort: boolean;
}

export function countCells(cells: readonly Cell[], planned = cells.length): Counts {
  const total = Math.max(planned, cells.length);
  const notRun = total - cells.length;
  const counts = {
    passed: 0,
    validated: 0,
    failed: 0,
    expected: 0,
    unsupported: 0,
    reached: 0,
    undecided: 0,
    notRun,
    total,
  };
  for (const cell of cells) {
    const outcome = tallyOf(cell);
    counts[outcome]++;
    if (cell.validated) counts.reached++;
    if (isUndecided(cell)) counts.undecided++;
    if (cell.validated && outcome === 'passed') counts.validated++;
  }
  return counts;
}

/**
 * A pair that could not run, or ran in part, is held against the whole suite, so that the rest shows as not run.
 * One that ran in full has a cell for every test that applies to it, which may be fewer.
 */
export const countPairs = onceSettled((results): PairCounts[] => {
  const cells = groupBy(results.cells, pairKey);
  const whole = isWhole(results);
  // One shard may happen to hold the shaders that do not compile.
  const minimum = isLoneShard(results) || results.interrupted ? 0 : (results.minValidated ?? 0);
  return results.pairs.map((pair) => {
    const own = cells.get(pairKey(pair)) ?? [];
    const found = own.filter((cell) => cell.variation === undefined);
    const planned = results.suite.tests + own.length - found.length;
    const counts = countCells(own, whole && pair.state === 'proved' ? 0 : planned);
    // A filter can select variations alone, as the command that reproduces one does.
    const shaders = countShaders(results.suite.tests === 0 ? own : found, counts.notRun);
    return { pair, counts, shaders, isShort: shaders.seen * 100 < minimum * shaders.due };
  });
});

export type Standing = 'failed' | 'not-tested' | 'partial' | 'expected' | 'passed';

/** A pair's counts in one word, so that no report shows as green what another does not. */
export function standingOf({ pair, counts, isShort }: PairCounts): Standing {
  if (counts.failed > 0) return 'failed';
  if (pair.state !== 'proved' || counts.reached === 0) return 'not-tested';
  if (counts.notRun > 0 || counts.undecided > 0 || isShort) return 'partial';
  return counts.expected > 0 ? 'expected' : 'passed';
}

export function countAll(results: Results): Counts {
  const planned = countPairs(results).reduce((sum, { counts }) => sum + counts.total, 0);
  return countCells(results.cells, planned);
}
