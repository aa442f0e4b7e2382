import { isAmong } from './cause-id.js';
import { latestCells, successorOf } from './compare.js';
import { countPairs } from './counts.js';
import { isWhole } from './extent.js';
import { faultsOf } from './faults.js';
import { cellKey, cellName, groupBy, pairKey } from './keys.js';
import { causeOf } from './message.js';
import { isFailing } from './outcome.js';
import type { Cell, History, Night, Onset, PairName, Results } from './schema.js';

export const NIGHTS_KEPT = 90;

/** `wording` tells failures apart where one of them has no cause. */
type Sighting = Onset & { wording: string };

/** What the history needs of an earlier run, so that months of results need not be in memory together. */
export interface EarlierRun {
  startedAt: string;
  pairs: PairName[];
  /** The run itself and the nights that it carried; a part of a run is no point on a trend. */
  nights: Night[];
  failures: Sighting[];
  /** The pairs that ran in full: a failure that they do not list was not there. */
  complete: PairName[];
}

export function nightOf(results: Results): Night {
  const pairs = countPairs(results)
    .filter(({ pair }) => pair.state === 'proved')
    .map(({ pair: { compiler, validator }, counts: { passed, validated, failed } }) => ({
      compiler,
      validator,
      passed,
      validated,
      failed,
    }));
  return { startedAt: results.startedAt, pairs };
}

function failingFaults(results: Results): Cell[] {
  return latestCells(results).filter(isFailing).flatMap(faultsOf);
}

function firstSeen(fault: Cell, since: string): Sighting {
  return { ...cellName(fault), cause: fault.cause, since, orEarlier: true, wording: causeOf(fault.message) };
}

const onsetKey = (item: Cell | Onset): string => `${cellKey(item)}\0${item.cause ?? ''}`;

/** Looks up when one of a cell's failures began. */
export function onsetFinder({ history }: Results): (fault: Cell) => Onset | undefined {
  const onsets = new Map(history?.onsets.map((onset) => [onsetKey(onset), onset]));
  return (fault) => onsets.get(onsetKey(fault));
}

export function summariseRun(results: Results): EarlierRun {
  const { startedAt, history } = results;
  const onsetOf = onsetFinder(results);
  const night = nightOf(results);
  return {
    startedAt,
    pairs: results.pairs,
    nights: [...(history?.nights ?? []), ...(isWhole(results) ? [night] : [])],
    failures: failingFaults(results).map((fault) => ({
      ...firstSeen(fault, fault.ranAt ?? startedAt),
      ...onsetOf(fault),
    })),
    complete: isWhole(results) ? night.pairs : [],
  };
}

function isSameFailure(earlier: Sighting, now: Sighting): boolean {
  return earlier.cause && now.cause ? isAmong(now.cause, [earlier.cause]) : earlier.wording === now.wording;
}

function oldestFirst(left: { startedAt: string }, right: { startedAt: string }): number {
  return Date.parse(left.startedAt) - Date.parse(right.startedAt);
}

/** Walks back until each failure's pair ran without it, passing over the nights on which the pair did not run. */
function findOnsets(results: Results, runs: readonly EarlierRun[]): Onset[] {
  const onsets = failingFaults(results).map((fault) => firstSeen(fault, results.startedAt));
  for (const run of runs.toReversed()) {
    const rename = successorOf(run, results);
    const failures = groupBy(run.failures.map(rename), cellKey);
    const complete = new Set(run.complete.map(rename).map(pairKey));
    for (const onset of onsets) {
      if (!onset.orEarlier || Date.parse(onset.since) < Date.parse(run.startedAt)) continue;
      const earlier = failures.get(cellKey(onset));
      const same = earlier?.find((failure) => isSameFailure(failure, onset));
      if (same) Object.assign(onset, { since: same.since, orEarlier: same.orEarlier });
      else if (earlier || complete.has(pairKey(onset))) onset.orEarlier = false;
    }
  }
  return onsets.map(({ cause, since, orEarlier, ...cell }) => ({ ...cellName(cell), cause, since, orEarlier }));
}

/** Undefined when none of the runs is earlier than this one. */
export function buildHistory(results: Results, candidates: readonly EarlierRun[]): History | undefined {
  const runs = candidates.filter((run) => oldestFirst(run, results) < 0).sort(oldestFirst);
  if (runs.length === 0) return undefined;
  const nights = new Map<string, Night>();
  for (const run of runs) {
    const rename = successorOf(run, results);
    for (const { startedAt, pairs } of run.nights) nights.set(startedAt, { startedAt, pairs: pairs.map(rename) });
  }
  return { nights: [...nights.values()].sort(oldestFirst).slice(-NIGHTS_KEPT), onsets: findOnsets(results, runs) };
}
