import { InputError } from '../support/errors.js';
import { compareText } from '../support/order.js';
import { quoteCommand } from '../support/quote.js';
import { selectionOf } from './extent.js';
import { cellKey, distinct, groupBy, pairKey } from './keys.js';
import { readLatest, type Part } from './latest.js';
import { RESULTS_FILE } from './read.js';
import type { BinaryRecord, CompilerRecord, PairRecord, Results } from './schema.js';
import { withSortedCells } from './serialise.js';

function refuse(first: Part, second: Part, cause: string): InputError {
  return new InputError(
    `${first.file} and ${second.file} cannot be merged: ${cause}.`,
    'Merge only parts of one run, made from the same suite and binaries. To compare runs, use --baseline or --history.',
  );
}

function hashesOf(binaries: readonly BinaryRecord[]): string {
  return binaries.map((binary) => binary.sha256).join(' ');
}

/** What must be the same in every part that has it, by how it is named in a refusal. */
function factsOf(results: Results): [name: string, value: string][] {
  return [
    ['commands', results.command],
    ['numbers of shards', String(results.shards?.count ?? 'none')],
    ['filters', selectionOf(results).join(' ') || 'none'],
    ['suites', results.suite.digest],
    ['options', quoteCommand(results.suite.options ?? []) || 'none'],
    ['values of --min-validated', String(results.minValidated ?? 'none')],
    ...Object.entries(results.suite.inputs ?? {}).map(([name, hash]): [string, string] => [
      `contents of ${name}`,
      hash,
    ]),
    ['versions of this tool', results.toolVersion],
    ['default releases', results.defaultReleases.join(' ')],
    ...results.compilers.map(({ name, binaries }): [string, string] => [`binaries of ${name}`, hashesOf(binaries)]),
    ...results.pairs.flatMap(({ compiler, validator, library }): [string, string][] =>
      library ? [[`binaries of validator ${validator} for ${compiler}`, library.sha256]] : [],
    ),
    // Shards that were asked for different pairs have split different lists of cells.
    ['pairs', results.shards ? results.pairs.map((pair) => `${pair.compiler} on ${pair.validator}`).join(', ') : ''],
  ];
}

function checkAlike(parts: readonly Part[]): void {
  const seen = new Map<string, { part: Part; value: string }>();
  for (const part of parts) {
    for (const [name, value] of factsOf(part.results)) {
      const first = seen.get(name) ?? { part, value };
      if (first.value !== value) {
        throw refuse(first.part, part, `they have different ${name} (${first.value} against ${value})`);
      }
      seen.set(name, first);
    }
  }
}

function checkDisjoint(parts: readonly Part[]): void {
  const owners = new Map<string | number, Part>();
  const claim = (key: string | number, part: Part, describe: () => string): void => {
    const owner = owners.get(key);
    if (owner) throw refuse(owner, part, `both hold ${describe()}`);
    owners.set(key, part);
  };
  for (const part of parts) {
    for (const index of part.results.shards?.present ?? []) claim(index, part, () => `shard ${index}`);
    for (const cell of part.results.cells) claim(cellKey(cell), part, () => `${cell.test} on ${cell.validator}`);
  }
}

/** Every shard must prove a pair, as each has some of its cells. Of whole runs, one that proved it is enough. */
function mergePairs(runs: readonly Results[], isSharded: boolean): PairRecord[] {
  const records = groupBy(
    runs.flatMap((run) => run.pairs),
    pairKey,
  );
  return [...records.values()].map((group) => {
    const [first] = group as [PairRecord];
    const proved = group.find((pair) => pair.state === 'proved');
    const unproved = group.find((pair) => pair.state !== 'proved');
    if (!proved || !unproved) return first;
    return isSharded ? { ...unproved, reason: `In some shards: ${unproved.reason ?? unproved.state}` } : proved;
  });
}

function mergeCompilers(runs: readonly Results[]): CompilerRecord[] {
  const records = groupBy(
    runs.flatMap((run) => run.compilers),
    (compiler) => compiler.name,
  );
  return [...records.values()].flatMap((group) => group.slice(0, 1));
}

function mergeSuites(runs: readonly [Results, ...Results[]]): Results['suite'] {
  const inputs = runs.flatMap((run) => Object.entries(run.suite.inputs ?? {}));
  const sorted = inputs.sort(([left], [right]) => compareText(left, right));
  return inputs.length > 0 ? { ...runs[0].suite, inputs: Object.fromEntries(sorted) } : runs[0].suite;
}

/** If one part is a rerun, so is the whole. */
function mergeReruns(runs: readonly Results[]): Results['rerun'] {
  const rerun = runs.find((run) => run.rerun)?.rerun;
  return rerun && { ...rerun, interrupted: runs.some((run) => (run.rerun ?? run).interrupted) };
}

function mergeRuns(runs: readonly [Results, ...Results[]]): Results {
  const [first] = runs;
  const start = Math.min(...runs.map((run) => Date.parse(run.startedAt)));
  const end = Math.max(...runs.map((run) => Date.parse(run.startedAt) + run.durationMs));
  return withSortedCells({
    ...first,
    startedAt: new Date(start).toISOString(),
    durationMs: end - start,
    machine: { ...first.machine, platform: distinct(runs.map((run) => run.machine.platform)).join(', ') },
    interrupted: runs.some((run) => run.interrupted),
    allowMissing: runs.every((run) => run.allowMissing),
    filters: distinct(runs.flatMap((run) => run.filters)),
    rerun: mergeReruns(runs),
    suite: mergeSuites(runs),
    compilers: mergeCompilers(runs),
    pairs: mergePairs(runs, first.shards !== undefined),
    cells: runs.flatMap((run) => run.cells),
    // Each was made for one part, and says nothing of the whole.
    carried: undefined,
    comparison: undefined,
    history: undefined,
  });
}

/** Joins shards, or whole runs of one suite on different pairs. The result answers for every shard, present or not. */
export function mergeResults(parts: readonly Part[]): Results {
  checkAlike(parts);
  checkDisjoint(parts);
  const firstShard = (run: Results): number => run.shards?.present[0] ?? 0;
  const [first, ...rest] = parts
    .map((part) => part.results)
    .sort((left, right) => firstShard(left) - firstShard(right));
  if (!first) throw new InputError('There are no results to merge.', `Name a ${RESULTS_FILE}, or its folder.`);
  const merged = rest.length === 0 ? first : mergeRuns([first, ...rest]);
  if (!first.shards) return merged;
  const { count } = first.shards;
  const present = [first, ...rest].flatMap((run) => run.shards?.present ?? []).sort((left, right) => left - right);
  return { ...merged, shards: present.length === count ? undefined : { count, present, merged: true } };
}

export function readAndMerge(paths: readonly string[]): Results {
  const parts = paths.flatMap((given) => {
    const found = readLatest(given);
    if (found.length > 0) return found;
    throw new InputError(
      `There is no ${RESULTS_FILE} in ${given} or in the folders directly below it.`,
      'Name the folder that run or sweep wrote with --out.',
    );
  });
  return mergeResults(parts);
}
