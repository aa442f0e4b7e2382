import { formatCount } from '../support/text.js';
import { countPairs } from './counts.js';
import { endingOf, isNotReached, isTooNew, wasSeen } from './ending.js';
import { isLoneShard } from './extent.js';
import { groupBy, pairKey, testKey } from './keys.js';
import type { Cell, PairRecord, Results } from './schema.js';

/** A pair that says nothing about its validator. */
export interface Gap {
  pair: PairRecord;
  kind: 'unavailable' | 'unproved' | 'validated nothing';
  reason: string;
  remedy?: string;
}

/** A pair whose validator saw less of a sweep than `--min-validated` asks for. */
export interface Shortfall {
  pair: PairRecord;
  seen: number;
  /** How many shaders should have reached it. */
  due: number;
  /** The option that would help the most shaders. */
  hint?: string;
  reason: string;
  remedy: string;
}

function commonestHint(cells: readonly Cell[]): { hint: string; shaders: number } | undefined {
  const hints = cells.flatMap((cell) => cell.hint ?? []);
  return [...groupBy(hints, (hint) => hint)]
    .map(([hint, group]) => ({ hint, shaders: group.length }))
    .sort((left, right) => right.shaders - left.shaders)[0];
}

export function findShortfalls(results: Results): Shortfall[] {
  return countPairs(results)
    .filter(({ isShort }) => isShort)
    .map(({ pair, shaders: { seen, due } }) => {
      const best = commonestHint(results.cells.filter((cell) => isNotReached(cell) && pairKey(cell) === pairKey(pair)));
      return {
        pair,
        seen,
        due,
        hint: best?.hint,
        reason:
          `It saw ${formatCount(seen)} of the ${formatCount(due)} that should have reached it, ` +
          `and --min-validated asks for ${results.minValidated}%.`,
        remedy: best
          ? `Try ${best.hint}, which may help ${formatCount(best.shaders)} of the shaders.`
          : 'Mend the shaders that were not reached, or lower --min-validated.',
      };
    });
}

/** In a sweep: the pairs that are too old for every shader, where another release saw what they could not take. */
export function findTooOld(results: Results): PairRecord[] {
  if (results.command !== 'sweep' || isLoneShard(results)) return [];
  const shaders = results.cells.filter((cell) => cell.variation === undefined);
  const applying = new Set(shaders.filter((cell) => endingOf(cell) !== 'not-applicable').map(pairKey));
  const idle = results.pairs.filter((pair) => pair.state === 'proved' && !applying.has(pairKey(pair)));
  if (idle.length === 0) return [];
  const releases = new Set(results.pairs.filter((pair) => pair.released).map(pairKey));
  const seen = new Set(shaders.filter((cell) => wasSeen(cell) && releases.has(pairKey(cell))).map(testKey));
  const passedOn = new Set(shaders.filter((cell) => isTooNew(cell) && seen.has(testKey(cell))).map(pairKey));
  return idle.filter((pair) => passedOn.has(pairKey(pair)));
}

export function findGaps(results: Results): Gap[] {
  const isLone = isLoneShard(results);
  const tooOld = new Set(findTooOld(results));
  return countPairs(results).flatMap(({ pair, counts, shaders }): Gap[] => {
    if (pair.state !== 'proved') {
      return [{ pair, kind: pair.state, reason: pair.reason ?? 'No reason was recorded.', remedy: pair.remedy }];
    }
    if (shaders.seen > 0 || isLone || tooOld.has(pair)) return [];
    const reason = counts.notRun === counts.total ? 'No test ran.' : 'No test handed a shader to the validator.';
    const remedy = results.interrupted
      ? undefined
      : 'Select tests that compile, with validation on, for a shader model that it supports.';
    return [{ pair, kind: 'validated nothing', reason, remedy }];
  });
}
