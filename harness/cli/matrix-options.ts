import { InvalidArgumentError, Option, type Command } from 'commander';
import { DEFAULT_TIMEOUT_SECONDS } from '../check/session.js';
import type { SourceFlags } from '../fetch/store.js';
import type { MatrixOptions, PairOptions } from '../matrix/options.js';
import { parseShard, type Shard } from '../results/shard.js';
import { messageOf } from '../support/errors.js';
import { ROUTE_NAMES, type RouteName } from '../toolchain/routes/route.js';
import { showDownloads } from './download-progress.js';
import { interruption } from './interruption.js';
import { launcher } from './launcher.js';
import { addPublishOptions, type PublishOptions } from './publish.js';
import { collect } from './repeatable.js';
import { addSourceOptions } from './source-options.js';

export interface PairFlags extends SourceFlags {
  dxc?: string[];
  via?: RouteName;
  jobs?: number;
  timeout?: number;
}

export interface MatrixFlags extends PairFlags, PublishOptions {
  filter?: RegExp;
  shard?: Shard;
  rerunFailed?: boolean;
  known?: string;
  accept?: boolean;
  explain?: boolean;
}

const MOST_JOBS = 1024;

export function parseJobs(text: string): number {
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= MOST_JOBS) return Number(text);
  throw new InvalidArgumentError(`Give a whole number from 1 to ${MOST_JOBS}.`);
}

export function parseSeconds(text: string): number {
  if (Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('Give a number of seconds above 0.');
}

function parseFilter(text: string): RegExp {
  try {
    return new RegExp(text);
  } catch (error) {
    throw new InvalidArgumentError(`${messageOf(error)}. It is a regular expression, not a glob.`);
  }
}

export function addCompilerOptions(command: Command): Command {
  return command
    .option(
      '--dxc <compiler>',
      'a dxc, a build or release folder, a dxcompiler library, a pinned compiler, ci:main or ci:COMMIT (repeatable; ' +
        'default: $DXC, then PATH, then a pinned one)',
      collect,
    )
    .addOption(
      new Option('--via <route>', "force the way in which the compiler's output reaches the validator").choices(
        ROUTE_NAMES,
      ),
    );
}

/** The options that `run` and `sweep` share. */
export function addMatrixOptions(command: Command): Command {
  addCompilerOptions(command)
    .option('--filter <regex>', 'only the tests whose names match', parseFilter)
    .option('-j, --jobs <n>', 'tests or shaders to run at once (default: the number of cores)', parseJobs)
    .option(
      '--timeout <seconds>',
      `for each test or shader on each validator (default: ${DEFAULT_TIMEOUT_SECONDS})`,
      parseSeconds,
    )
    .option('--shard <i/n>', 'run one of N even parts, for "report" to merge', parseShard)
    .option('--rerun-failed', 'run again what failed or was undecided in the results in --out, and keep the rest')
    .option('--known <file>', "known failures (default: known-failures.yaml at each suite's root)")
    .option('--no-explain', 'skip the search for the bytes that a validator expected of a container part')
    .option('--accept', "add today's breaks to the known-failures file");
  return addSourceOptions(addPublishOptions(command));
}

export function pairOptionsOf(flags: PairFlags, validators: readonly string[] | undefined): PairOptions {
  const { manifest, cache, sources, mirror, offline, via, jobs } = flags;
  return {
    ...{ manifest, cache, sources, mirror, offline, via, jobs, validators },
    compilers: flags.dxc,
    timeoutSeconds: flags.timeout,
    signal: interruption.signal(),
    onProgress: showDownloads(process.stderr),
  };
}

export function matrixOptionsOf(flags: MatrixFlags, validators: readonly string[] | undefined): MatrixOptions {
  const { filter, shard, known, accept, allowMissing, explain } = flags;
  return {
    ...pairOptionsOf(flags, validators),
    filter,
    shard,
    known,
    accept,
    allowMissing,
    explain,
    launcher: launcher(),
  };
}
