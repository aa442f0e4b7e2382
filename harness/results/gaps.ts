import { countPairs } from './counts.js';
import type { PairRecord, Results } from './schema.js';

/** A pair that says nothing about its validator. */
export interface Gap {
  pair: PairRecord;
  kind: 'unavailable' | 'unproved' | 'validated nothing';
  reason: string;
  remedy?: string;
}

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

export function findGaps(results: Results): Gap[] {
  const isLone = isLoneShard(results);
  return countPairs(results).flatMap(({ pair, counts }): Gap[] => {
    if (pair.state !== 'proved') {
      return [{ pair, kind: pair.state, reason: pair.reason ?? 'No reason was recorded.', remedy: pair.remedy }];
    }
    if (counts.reached > 0 || isLone) return [];
    const reason = counts.notRun === counts.total ? 'No test ran.' : 'No test handed a shader to the validator.';
    const remedy = results.interrupted
      ? undefined
      : 'Select tests that compile, with validation on, for a shader model that it supports.';
    return [{ pair, kind: 'validated nothing', reason, remedy }];
  });
}
