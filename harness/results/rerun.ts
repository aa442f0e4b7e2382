import { InputError } from '../support/errors.js';
import { endingOf, isNotReached, isUndecided } from './ending.js';
import { isLoneShard } from './extent.js';
import { findShortfalls } from './gaps.js';
import { cellKey, distinct, pairKey } from './keys.js';
import { isUnexpected } from './outcome.js';
import type { Cell, PairRecord, Results } from './schema.js';
import { withSortedCells } from './serialise.js';
import { selectShard, type Shard } from './shard.js';

/** The cells that keep these results from passing, and that running them again could mend. */
export function cellsToRerun(results: Results): Cell[] {
  const short = new Set(findShortfalls(results).map(({ pair }) => pairKey(pair)));
  return results.cells.filter(
    (cell) => isUnexpected(cell) || isUndecided(cell) || (isNotReached(cell) && short.has(pairKey(cell))),
  );
}

/** The part of earlier results that a rerun with `--shard` answers for. */
export function shardOfResults(results: Results, shard: Shard): Results {
  const { shards } = results;
  if (!shards) {
    const { cells } = withSortedCells(results);
    return { ...results, cells: selectShard(cells, shard), shards: { count: shard.count, present: [shard.index] } };
  }
  const isSame = shards.count === shard.count && shards.present[0] === shard.index;
  if (isSame && (isLoneShard(results) || shards.count === 1)) return results;
  throw new InputError(
    `The results to rerun hold shard ${shards.present.join(', ')} of ${shards.count}, not ${shard.index}/${shard.count}.`,
    'Leave out --shard, or name the folder of that shard with --out.',
  );
}

/** Without one of its options, a break could pass although nothing was mended. */
function checkOptionsKept(previous: Results, fresh: Results): void {
  const before = previous.suite.options ?? [];
  if (before.every((word) => fresh.suite.options?.includes(word))) return;
  throw new InputError(
    `The results to rerun were made with ${before.join(' ')}, and this sweep was not. They are unchanged.`,
    'Give the same options again, or leave out --rerun-failed.',
  );
}

/** A failure stands until a run gives an answer in its place. */
function laterOf(kept: Cell, fresh: Cell | undefined): Cell {
  const isSettled = !isUnexpected(kept) && !isUndecided(kept);
  if (!fresh || (endingOf(fresh) === 'not-reached' && !isSettled)) return kept;
  return isUndecided(fresh) && isUnexpected(kept) ? { ...kept, ending: 'undecided', why: fresh.why } : fresh;
}

/** Proving a pair now says nothing for the cells that it did not run then. */
function laterPairs(previous: Results, fresh: Results): PairRecord[] {
  const later = new Map(fresh.pairs.map((pair) => [pairKey(pair), pair]));
  const lacksCells = (pair: PairRecord): boolean =>
    pair.state !== 'proved' &&
    previous.cells.filter((cell) => pairKey(cell) === pairKey(pair) && cell.variation === undefined).length <
      previous.suite.tests;
  return previous.pairs.map((pair) => (lacksCells(pair) ? pair : (later.get(pairKey(pair)) ?? pair)));
}

/** The earlier results, with the cells that were run again replaced. The rest stay, marked with `ranAt`. */
export function mergeRerun(previous: Results, fresh: Results): Results {
  checkOptionsKept(previous, fresh);
  const { startedAt, filters, interrupted, suite } = previous;
  const rerun = previous.rerun ?? { startedAt, filters, interrupted };
  const cells = new Map(fresh.cells.map((cell) => [cellKey(cell), cell]));
  const compilers = new Map(fresh.compilers.map((compiler) => [compiler.name, compiler]));
  const inputs = (suite.inputs ?? fresh.suite.inputs) && { ...suite.inputs, ...fresh.suite.inputs };
  return {
    ...fresh,
    interrupted: rerun.interrupted || fresh.interrupted,
    allowMissing: previous.allowMissing,
    minValidated: previous.minValidated,
    filters: distinct([...rerun.filters, ...fresh.filters]),
    rerun,
    shards: previous.shards,
    // The digest is today's, so that shards which are rerun after an edit merge only with each other.
    suite: { ...suite, digest: fresh.suite.digest, options: fresh.suite.options, inputs },
    compilers: previous.compilers.map((compiler) => compilers.get(compiler.name) ?? compiler),
    pairs: laterPairs(previous, fresh),
    cells: previous.cells.map((cell) => laterOf({ ...cell, ranAt: cell.ranAt ?? startedAt }, cells.get(cellKey(cell)))),
    carried: previous.carried,
  };
}
