import { plural } from '../support/text.js';
import { absentShards } from './extent.js';
import { findGaps } from './gaps.js';
import { distinct, groupBy, pairKey } from './keys.js';
import { isUnexpected } from './outcome.js';
import type { BinaryRecord, Cell, CompilerRecord, PairName, Results } from './schema.js';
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
  const present = new Set(results.pairs.map(pairKey));
  const gaps = new Map(findGaps(results).map((gap) => [pairKey(gap.pair), gap]));
  return requiredPairs(results, releases).map((pair) => {
    const label = pairLabel(results, pair);
    const gap = gaps.get(pairKey(pair));
    if (gap) return `${label} ${gap.kind === 'validated nothing' ? gap.kind : `is ${gap.kind}`}: ${gap.reason}`;
    return !present.has(pairKey(pair)) && `${label} is missing from the run.`;
  });
}

function fileName(file: string): string | undefined {
  return file.toLowerCase().split(/[\\/]/).at(-1);
}

/**
 * The library is the compiler proper, so the package must hold it; a dxc counts only where the package has one.
 * Builds for other processors may lie beside them, and the document marks those as not tested.
 */
function binariesNotPackaged({ kind, binaries }: CompilerRecord, audit: PackageAudit): BinaryRecord[] {
  const library = binaries.at(kind === 'library' ? 0 : -1);
  const hasNamesake = ({ path }: BinaryRecord): boolean =>
    audit.compilers.some((packaged) => fileName(packaged.path) === fileName(path));
  return binaries
    .filter((binary) => binary === library || hasNamesake(binary))
    .filter(({ sha256 }) => !audit.compilers.some((packaged) => packaged.sha256 === sha256));
}

function packageRefusals(results: Results, audit: PackageAudit): string[] {
  const absent = results.compilers.flatMap((compiler) =>
    binariesNotPackaged(compiler, audit).map(
      ({ path, sha256 }) =>
        `The package does not hold the compiler that was tested, ${compilerLabel(results, compiler.name)}: ` +
        `no file in it has the SHA-256 of ${path}, ${sha256}.`,
    ),
  );
  return [...audit.problems.map((problem) => `The package fails its audit: ${problem}`), ...absent];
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
