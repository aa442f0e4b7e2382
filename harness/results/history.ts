import { successorOf } from './compare.js';
import { countPairs } from './counts.js';
import { isWhole } from './extent.js';
import { cellKey, cellName, pairKey } from './keys.js';
import { causeOf } from './message.js';
import { isFailing } from './outcome.js';
import type { Cell, History, Night, Onset, PairName, Results } from './schema.js';

export const NIGHTS_KEPT = 90;

type Failure = Onset & { cause: string };

/** What the history needs of an earlier run, so that months of results need not be in memory together. */
export interface EarlierRun {
  startedAt: string;
  pairs: PairName[];
  /** The run itself and the nights that it carried; a part of a run is no point on a trend. */
  nights: Night[];
  failures: Failure[];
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

function firstSeen(cell: Cell, since: string): Failure {
  return { ...cellName(cell), since, orEarlier: true, cause: causeOf(cell.message) };
}

export function summariseRun(results: Results): EarlierRun {
  const { startedAt, history } = results;
  const carried = new Map(history?.onsets.map((onset) => [cellKey(onset), onset]));
  const night = nightOf(results);
  return {
    startedAt,
    pairs: results.pairs,
    nights: [...(history?.nights ?? []), ...(isWhole(results) ? [night] : [])],
    failures: results.cells
      .filter(isFailing)
      .map((cell) => ({ ...firstSeen(cell, startedAt), ...carried.get(cellKey(cell)) })),
    complete: isWhole(results) ? night.pairs : [],
  };
}

function oldestFirst(left: { startedAt: string }, right: { startedAt: string }): number {
  return Date.parse(left.startedAt) - Date.parse(right.startedAt);
}

/** Walks back until each failure's pair ran without it, passing over the nights on which the pair did not run. */
function findOnsets(results: Results, runs: readonly EarlierRun[]): Onset[] {
  const onsets = results.cells.filter(isFailing).map((cell) => firstSeen(cell, results.startedAt));
  for (const run of runs.toReversed()) {
    const rename = successorOf(run, results);
    const failures = new Map(run.failures.map(rename).map((onset) => [cellKey(onset), onset]));
    const complete = new Set(run.complete.map(rename).map(pairKey));
    for (const onset of onsets) {
      if (!onset.orEarlier || Date.parse(onset.since) < Date.parse(run.startedAt)) continue;
      const earlier = failures.get(cellKey(onset));
      if (earlier?.cause === onset.cause) Object.assign(onset, earlier);
      else if (earlier || complete.has(pairKey(onset))) onset.orEarlier = false;
    }
  }
  return onsets.map(({ since, orEarlier, ...cell }) => ({ ...cellName(cell), since, orEarlier }));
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
