import { InvalidArgumentError, Option, type Command } from 'commander';
import { DEFAULT_TIMEOUT_SECONDS } from '../check/session.js';
import type { SourceFlags } from '../fetch/store.js';
import type { MatrixOptions, PairOptions } from '../matrix/options.js';
import { parseShard, type Shard } from '../results/shard.js';
import { messageOf } from '../support/errors.js';
import { ROUTE_NAMES, type RouteName } from '../toolchain/routes/route.js';
import { launcher } from './launcher.js';
import { addPublishOptions, type PublishOptions } from './publish.js';
import { collect } from './repeatable.js';
import { addSourceOptions, storeHooks } from './source-options.js';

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

export const VALIDATORS_HELP =
  '1.7 for the releases of that version, one release (1.8.2505.1), a semver range, latest, all, internal (the ' +
  "compiler's own), current (the one built with it), or a library's path (default: internal, current and the " +
  'default releases, which "list" shows)';

export const MATRIX_EXIT_HELP = `Exit status: 0 passed, 1 failed, 2 bad input, 130 interrupted, and 3 incomplete:
a validator could not be used or saw too few shaders, or a shader is undecided.`;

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
      'a dxc, a build or release folder, a dxcompiler library, a name that "list" shows, or ci:main or ci:COMMIT ' +
        "for a build of DXC's CI (repeatable; default: $DXC, then PATH, then the manifest's default)",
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
    .option('--filter <regex>', 'only the tests or shaders whose names match', parseFilter)
    .option('-j, --jobs <n>', 'compiles to run at once (default: the number of cores)', parseJobs)
    .option(
      '--timeout <seconds>',
      `the time for one test or shader on one validator (default: ${DEFAULT_TIMEOUT_SECONDS})`,
      parseSeconds,
    )
    .option('--shard <i/n>', 'run only part i of n even parts, for "report" to merge', parseShard)
    .option('--rerun-failed', 'run again what failed or was undecided in the results in --out, and keep the rest')
    .option('--known <file>', 'the breaks to tolerate (default: known-failures.yaml in each suite or swept folder)')
    .option('--no-explain', 'when a container part does not match, do not find out what differs in it')
    .option('--accept', "add this run's breaks to the known failures");
  return addSourceOptions(addPublishOptions(command));
}

export function pairOptionsOf(flags: PairFlags, validators: readonly string[] | undefined): PairOptions {
  const { manifest, cache, sources, mirror, offline, via, jobs } = flags;
  return {
    ...{ manifest, cache, sources, mirror, offline, via, jobs, validators },
    compilers: flags.dxc,
    timeoutSeconds: flags.timeout,
    ...storeHooks(),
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
