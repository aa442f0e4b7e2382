import type { Command } from 'commander';
import { DEFAULT_SHADER_MODEL } from '../matrix/options.js';
import { sweep } from '../matrix/run.js';
import { expandWildcards } from '../support/wildcards.js';
import { addMatrixOptions, matrixOptionsOf, type MatrixFlags } from './matrix-options.js';
import { collect } from './repeatable.js';
import { runAndPublish } from './run-matrix.js';

interface SweepFlags extends MatrixFlags {
  validators?: string[];
  include?: string[];
  define?: string[];
  shaderModel?: string;
  reuse: boolean;
}

async function run(paths: string[], flags: SweepFlags): Promise<void> {
  const { include: includeFolders, define: defines, shaderModel, reuse } = flags;
  const options = {
    ...matrixOptionsOf(flags, flags.validators),
    paths: expandWildcards(paths),
    includeFolders,
    defines,
    shaderModel,
    reuse,
  };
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
      'lit or TAEF test trees, ShaderMake configs, folders of HLSL, option files, compiled shaders',
    )
    .option(
      '--validators <list>',
      'as for "run", with commas between (default: internal, current, the default releases)',
      collect,
    )
    .option('-I, --include <dir>', 'an include folder (repeatable)', collect)
    .option('-D, --define <name[=value]>', 'a macro (repeatable)', collect)
    .option('--shader-model <6_n>', `for shaders that name only their stage (default: ${DEFAULT_SHADER_MODEL})`)
    .option('--no-reuse', 'compile again what has not changed');
  addMatrixOptions(command).action(run);
}
