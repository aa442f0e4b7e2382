import { Option, type Command } from 'commander';
import { runSuites } from '../matrix/run.js';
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

interface RunFlags extends MatrixFlags {
  suite?: string[];
  watch?: boolean;
}

const HELP = `
Examples:
  dxc-backcompat 1.7
  dxc-backcompat --dxc ../dxc/build --suite upstream
  dxc-backcompat 1.8.2502 --suite my-tests --filter mesh

${MATRIX_EXIT_HELP}`;

async function run(validators: string[], flags: RunFlags): Promise<void> {
  const options = { ...matrixOptionsOf(flags, validators), suites: flags.suite && expandWildcards(flags.suite) };
  if (flags.watch) await (await import('./watch.js')).watch(options);
  else process.exitCode = await runAndPublish('run', flags, options, runSuites);
}

export function register(program: Command): void {
  const command = program
    .command('run')
    .summary('run lit tests with each compiler on each validator (the default command)')
    .description(
      'Runs lit tests on each pair, which is one compiler with one validator. A test that fails on a validator, and ' +
        "passes on the compiler's own, is a break.",
    )
    .argument('[validator...]', VALIDATORS_HELP)
    .option(
      '--suite <path>',
      'a folder or file of tests, or "upstream" for those of DXC (repeatable; default: the shipped suite)',
      collect,
    );
  const watch = new Option('--watch', 'rerun through vitest when a test or the compiler changes; writes no reports');
  addMatrixOptions(command)
    .addOption(watch.conflicts(['rerunFailed', 'accept', 'baseline']))
    .addHelpText('after', HELP)
    .action(run);
}
