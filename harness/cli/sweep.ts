import { InvalidArgumentError, type Command } from 'commander';
import { openStore } from '../fetch/store.js';
import { DEFAULT_MIN_VALIDATED, DEFAULT_SHADER_MODEL, type SweepOptions } from '../matrix/options.js';
import { sweep } from '../matrix/run.js';
import { oneLine, withoutCommands } from '../report/escape.js';
import { expandWildcards } from '../support/wildcards.js';
import { addMatrixOptions, matrixOptionsOf, type MatrixFlags } from './matrix-options.js';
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

async function run(paths: string[], flags: SweepFlags): Promise<void> {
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
    .summary('compile any shaders for every pair, and find what only a released validator rejects')
    .description(
      "Compiles every shader it finds for every pair, and asks whether the validator rejects what the compiler's own " +
        'accepts. It runs no command from a file, and does not use CHECK lines.',
    )
    .argument(
      '<path...>',
      'folders or files: HLSL, projects and build scripts, lists of dxc commands, tests, compiled shaders',
    )
    .option(
      '--validators <list>',
      'as for "run", with commas between (default: internal, current, the default releases)',
      collect,
    )
    .option('-I, --include <dir>', 'an include folder (repeatable)', collect)
    .option('-D, --define <name[=value]>', 'a macro (repeatable)', collect)
    .option(
      '--shader-model <6_n>',
      `for shaders that name only their stage (default: ${DEFAULT_SHADER_MODEL}, or higher if the compiler asks)`,
    )
    .option('--dxc-args <options>', 'dxc options for every compile, in one pair of quotes (repeatable)', collect)
    .option(
      '--min-validated <percent>',
      `exit 3 when a validator sees less of the shaders; 0 turns it off (default: ${DEFAULT_MIN_VALIDATED})`,
      parsePercent,
    )
    .option('--vary', 'also compile each shader under other shader models and options')
    .option('--list', 'print each compile and where its stage, entry and options came from; validate nothing')
    .option('--no-reuse', 'compile again what has not changed');
  addMatrixOptions(command).action(run);
}
