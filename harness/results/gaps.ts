import { countPairs } from './counts.js';
import { isLoneShard } from './extent.js';
import type { PairRecord, Results } from './schema.js';

/** A pair that says nothing about its validator. */
export interface Gap {
  pair: PairRecord;
  kind: 'unavailable' | 'unproved' | 'validated nothing';
  reason: string;
  remedy?: string;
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
