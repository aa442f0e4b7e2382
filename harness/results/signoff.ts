import { sha256 } from '../support/files.js';
import { plural } from '../support/text.js';
import { isUndecided, wasSeen } from './ending.js';
import { absentShards } from './extent.js';
import { findGaps, findShortfalls, findTooOld } from './gaps.js';
import { distinct, groupBy, pairKey } from './keys.js';
import { isUnexpected } from './outcome.js';
import type { Cell, PairName, PairRecord, Results } from './schema.js';
import { serialiseResults, withSortedCells } from './serialise.js';
import { compiledCells } from './signoff/compiled.js';
import { mistakenIdentity, type RequiredRelease } from './signoff/identity.js';
import { packageRefusals, type PackageAudit } from './signoff/package.js';
import { compilerLabel, listWords, pairLabel } from './words.js';

export interface Signoff {
  results: Results;
  requiredReleases: readonly string[];
  /** The pairs that are too old for everything that the compiler made, and so vouch for nothing. */
  tooOld: PairRecord[];
  audit?: PackageAudit;
  /** Empty when the release is signed off. */
  refusals: string[];
}

const NAMES_SHOWN = 5;
const NO_RELEASES =
  'The manifest has no default release, so no released validator is required. List them under defaults.validators.';

/** What was learnt from other runs is no part of this one. */
function ownPart(results: Results): Results {
  return { ...results, comparison: undefined, history: undefined, carried: undefined };
}

/** Tells one run from another, however its reports were made. */
export function runDigest(results: Results): string {
  return sha256(serialiseResults(withSortedCells({ ...ownPart(results), allowMissing: false })));
}

function partialRefusals(results: Results): (string | false)[] {
  const absent = absentShards(results).map(String);
  const reused = results.cells.filter((cell) => cell.reused).length;
  const kept = results.cells.filter((cell) => cell.ranAt !== undefined).length;
  return [
    results.pairs.length === 0 && 'No pair was tested.',
    results.interrupted && 'The run was interrupted.',
    results.filters.length > 0 && `The run was filtered by ${listWords(results.filters)}.`,
    absent.length > 0 && `Shards are missing: ${listWords(absent, NAMES_SHOWN)} of ${results.shards?.count}.`,
    reused > 0 && `${plural(reused, 'result was', 'results were')} reused from an earlier sweep; use --no-reuse.`,
    kept > 0 && `${plural(kept, 'result was', 'results were')} kept from an earlier run; run everything again.`,
  ];
}

function cellRefusals(results: Results, isFaulty: (cell: Cell) => boolean, noun: string): string[] {
  return [...groupBy(results.cells.filter(isFaulty), pairKey).values()].map((cells) => {
    const tests = listWords(
      cells.map((cell) => cell.test),
      NAMES_SHOWN,
    );
    return `${pairLabel(results, cells[0] as Cell)} has ${plural(cells.length, noun)}: ${tests}.`;
  });
}

function requiredPairs(results: Results, releases: readonly string[]): PairName[] {
  return distinct(results.pairs.map((pair) => pair.compiler)).flatMap((compiler) => {
    const hasCurrent = results.compilers.some((record) => record.name === compiler && record.hasCurrent);
    return ['internal', ...(hasCurrent ? ['current'] : []), ...releases].map((validator) => ({ compiler, validator }));
  });
}

function pairRefusals(results: Results, releases: readonly RequiredRelease[], tooOld: PairRecord[]): string[] {
  const records = new Map(results.pairs.map((pair) => [pairKey(pair), pair]));
  const gaps = new Map(findGaps(results).map((gap) => [pairKey(gap.pair), gap]));
  const sawCompiled = new Set(compiledCells(results).filter(wasSeen).map(pairKey));
  const faultOf = (key: string): string | undefined => {
    const [pair, gap] = [records.get(key), gaps.get(key)];
    if (!pair) return 'is missing from the run.';
    if (gap) return `${gap.kind === 'validated nothing' ? gap.kind : `is ${gap.kind}`}: ${gap.reason}`;
    const mistake = mistakenIdentity(pair, releases);
    if (mistake || sawCompiled.has(key) || tooOld.includes(pair)) return mistake;
    return 'saw nothing that this compiler made. Finished containers do not count: test shaders from their source.';
  };
  const names = releases.map(({ name }) => name);
  const faults = requiredPairs(results, names).flatMap((pair) => {
    const fault = faultOf(pairKey(pair));
    return fault ? `${pairLabel(results, pair)} ${fault}` : [];
  });
  const unvouched = [...groupBy(tooOld, (pair) => pair.compiler)]
    .filter(([, pairs]) => names.length > 0 && names.every((name) => pairs.some(({ validator }) => validator === name)))
    .map(([name]) => `Every required release is too old for every shader of ${compilerLabel(results, name)}.`);
  return [...faults, ...unvouched];
}

/** Neither a baseline nor --allow-missing excuses anything here. */
export function decideSignoff(run: Results, releases: readonly RequiredRelease[], audit?: PackageAudit): Signoff {
  const results = ownPart(run);
  const tooOld = findTooOld({ ...results, cells: compiledCells(results) });
  const refusals = [
    ...cellRefusals(results, (cell) => isUnexpected(cell) && !isUndecided(cell), 'unexpected failure'),
    ...cellRefusals(results, isUndecided, 'undecided result'),
    ...findShortfalls(results).map(
      ({ pair, reason, remedy }) => `${pairLabel(results, pair)} saw too few shaders. ${reason} ${remedy}`,
    ),
    ...partialRefusals(results),
    releases.length === 0 && NO_RELEASES,
    ...pairRefusals(results, releases, tooOld),
    ...(audit ? packageRefusals(results, audit) : []),
  ].filter((refusal) => refusal !== false);
  return { results, requiredReleases: releases.map(({ name }) => name), tooOld, audit, refusals };
}
