import type { Results } from './schema.js';

/** The shards that these results do not hold. */
export function absentShards({ shards }: Results): number[] {
  const present = new Set(shards?.present);
  return Array.from({ length: shards?.count ?? 0 }, (_, index) => index + 1).filter((index) => !present.has(index));
}

/** One machine's share of a run, which is not yet held to account for the others. */
export function isLoneShard(results: Results): boolean {
  return !results.shards?.merged && absentShards(results).length > 0;
}

/** Whether every test of the suite was meant to have a cell, and had the time to get it. */
export function isWhole(results: Results): boolean {
  return !results.interrupted && results.filters.length === 0 && absentShards(results).length === 0;
}

/** The shards that a merged run lacks. A lone shard lacks none. */
export function missingShards(results: Results): number[] {
  return results.shards?.merged ? absentShards(results) : [];
}

/** The flags that chose the tests. A rerun keeps the cells that it does not run, so it leaves none out. */
export function selectionOf({ rerun, filters }: Results): string[] {
  return rerun?.filters ?? filters;
}
