import { plural } from '../support/text.js';
import { countPairs } from './counts.js';
import { absentShards, findGaps, isWhole } from './gaps.js';
import { distinct, groupBy, pairKey } from './keys.js';
import { isUnexpected } from './outcome.js';
import type { Cell, PairName, Results } from './schema.js';
import { compilerLabel, listWords, pairLabel } from './words.js';

interface PackagedBinary {
  path: string;
  sha256: string;
  version?: string;
}

export interface PackageAudit {
  path: string;
  compilers: readonly PackagedBinary[];
  validators: readonly PackagedBinary[];
  problems: readonly string[];
}

export interface Signoff {
  results: Results;
  requiredReleases: readonly string[];
  audit?: PackageAudit;
  /** Empty when the release is signed off. */
  refusals: string[];
}

const NAMES_SHOWN = 5;

function partialRefusals(results: Results): (string | false)[] {
  const absent = absentShards(results).map(String);
  const reused = results.cells.filter((cell) => cell.reused).length;
  return [
    results.pairs.length === 0 && 'No pair was tested.',
    results.interrupted && 'The run was interrupted.',
    results.filters.length > 0 && `The run was filtered by ${listWords(results.filters)}.`,
    absent.length > 0 && `Shards are missing: ${listWords(absent, NAMES_SHOWN)} of ${results.shards?.count}.`,
    reused > 0 && `${plural(reused, 'result was', 'results were')} reused from an earlier sweep; use --no-reuse.`,
  ];
}

function failureRefusals(results: Results): string[] {
  return [...groupBy(results.cells.filter(isUnexpected), pairKey).values()].map((cells) => {
    const tests = listWords(
      cells.map((cell) => cell.test),
      NAMES_SHOWN,
    );
    return `${pairLabel(results, cells[0] as Cell)} has ${plural(cells.length, 'unexpected failure')}: ${tests}.`;
  });
}

function requiredPairs(results: Results, releases: readonly string[]): PairName[] {
  return distinct(results.pairs.map((pair) => pair.compiler)).flatMap((compiler) => {
    const hasCurrent = results.compilers.some((record) => record.name === compiler && record.hasCurrent);
    return ['internal', ...(hasCurrent ? ['current'] : []), ...releases].map((validator) => ({ compiler, validator }));
  });
}

function pairRefusals(results: Results, releases: readonly string[]): (string | false)[] {
  const counted = new Map(countPairs(results).map(({ pair, counts }) => [pairKey(pair), counts]));
  const gaps = new Map(findGaps(results).map((gap) => [pairKey(gap.pair), gap]));
  return requiredPairs(results, releases).map((pair) => {
    const label = pairLabel(results, pair);
    const counts = counted.get(pairKey(pair));
    const gap = gaps.get(pairKey(pair));
    if (!counts) return `${label} is missing from the run.`;
    if (gap) return `${label} ${gap.kind === 'validated nothing' ? gap.kind : `is ${gap.kind}`}: ${gap.reason}`;
    return isWhole(results) && counts.notRun > 0 && `${label} has no result for ${plural(counts.notRun, 'test')}.`;
  });
}

/**
 * The compiler proper is the library: the last of a record's binaries. A package may hold builds for other
 * processors too, which no run here can test; the document marks which file was.
 */
function packageRefusals(results: Results, audit: PackageAudit): string[] {
  const packaged = new Set(audit.compilers.map((binary) => binary.sha256));
  const absent = results.compilers.filter(({ binaries }) => !packaged.has(binaries.at(-1)?.sha256 ?? ''));
  return [
    ...audit.problems.map((problem) => `The package fails its audit: ${problem}`),
    ...absent.map(
      ({ name, binaries }) =>
        `The package does not hold the compiler that was tested, ${compilerLabel(results, name)} ` +
        `with SHA-256 ${binaries.at(-1)?.sha256}.`,
    ),
  ];
}

/** Neither a baseline nor --allow-missing excuses anything here. */
export function decideSignoff(results: Results, requiredReleases: readonly string[], audit?: PackageAudit): Signoff {
  const refusals = [
    ...failureRefusals(results),
    ...partialRefusals(results),
    ...pairRefusals(results, requiredReleases),
    ...(audit ? packageRefusals(results, audit) : []),
  ].filter((refusal) => refusal !== false);
  return { results: { ...results, comparison: undefined, history: undefined }, requiredReleases, audit, refusals };
}
