import { InvalidArgumentError, type Command } from 'commander';
import { openStore } from '../fetch/store.js';
import { DEFAULT_MIN_VALIDATED, DEFAULT_SHADER_MODEL, type SweepOptions } from '../matrix/options.js';
import { sweep } from '../matrix/run.js';
import { oneLine, withoutCommands } from '../report/escape.js';
import { expandWildcards } from '../support/wildcards.js';
import {
  MATRIX_EXIT_HELP,
  VALIDATORS_HELP,
  addMatrixOptions,
  matrixOptionsOf,
  type MatrixFlags,
} from './matrix-options.js';
import { collect } from './repeatable.js';
import { runAndPublish } from './run-matrix.js';

interface SweepFlags extends MatrixFlags {
  validators?: string[];
  include?: string[];
  define?: string[];
  shaderModel?: string;
  dxcArgs?: string[];
  minValidated?: number;
  vary?: boolean;
  list?: boolean;
  reuse: boolean;
}

const HELP = `
Examples:
  dxc-backcompat sweep shaders --validators 1.7,1.8
  dxc-backcompat sweep shaders -I include -D PLATFORM_PC --dxc-args "-HV 2018"
  dxc-backcompat sweep shaders --list

${MATRIX_EXIT_HELP}`;

function parsePercent(text: string): number {
  const [, number] = /^(\d+(?:\.\d+)?)%?$/.exec(text) ?? [];
  if (Number(number) <= 100) return Number(number);
  throw new InvalidArgumentError('Give a number from 0 to 100.');
}

async function list(options: SweepOptions): Promise<void> {
  const { listSweep } = await import('../matrix/sweep/listing.js');
  const lines = await listSweep(options, openStore(options).manifest);
  console.log(withoutCommands(lines.map((line) => line.replace(/\S.*/s, oneLine)).join('\n')));
}

async function sweepPaths(paths: string[], flags: SweepFlags): Promise<void> {
  const { include: includeFolders, define: defines, shaderModel, minValidated, vary, reuse } = flags;
  const options = {
    ...matrixOptionsOf(flags, flags.validators),
    paths: expandWildcards(paths),
    includeFolders,
    defines,
    shaderModel,
    dxcArgs: flags.dxcArgs?.join(' '),
    minValidated,
    vary,
    reuse,
  };
  if (flags.list) return list(options);
  process.exitCode = await runAndPublish('sweep', flags, options, sweep);
}

export function register(program: Command): void {
  const command = program
    .command('sweep')
    .summary('compile any shaders, and find those that only a released validator rejects')
    .description(
      'Compiles every shader that it finds, and hands the result to each validator. A shader that a validator rejects, ' +
        "and the compiler's own accepts, is a break. It runs no command from a file, and ignores CHECK lines.",
    )
    .argument(
      '<path...>',
      'folders or files: HLSL, projects and build scripts, lists of dxc commands, tests, compiled shaders',
    )
    .option('--validators <list>', `with commas between: ${VALIDATORS_HELP}`, collect)
    .option('-I, --include <dir>', 'an include folder (repeatable)', collect)
    .option('-D, --define <name[=value]>', 'a macro (repeatable)', collect)
    .option(
      '--shader-model <6_n>',
      `the model for shaders that name only their stage (default: ${DEFAULT_SHADER_MODEL}, or higher if the compiler asks)`,
    )
    .option('--dxc-args <options>', 'dxc options for every compile, in one pair of quotes (repeatable)', collect)
    .option(
      '--min-validated <percent>',
      `exit 3 when a validator sees a smaller share of the shaders; 0 turns it off (default: ${DEFAULT_MIN_VALIDATED})`,
      parsePercent,
    )
    .option('--vary', 'also compile each shader under other shader models and options')
    .option('--list', 'print each compile and where its stage, entry and options came from; validate nothing')
    .option('--no-reuse', 'compile every shader, even one that has not changed since the last sweep');
  addMatrixOptions(command).addHelpText('after', HELP).action(sweepPaths);
}
