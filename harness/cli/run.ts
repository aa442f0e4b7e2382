import { Option, type Command } from 'commander';
import { runSuites } from '../matrix/run.js';
import { expandWildcards } from '../support/wildcards.js';
import { addMatrixOptions, matrixOptionsOf, type MatrixFlags } from './matrix-options.js';
import { collect } from './repeatable.js';
import { runAndPublish } from './run-matrix.js';

interface RunFlags extends MatrixFlags {
  suite?: string[];
  watch?: boolean;
}

async function run(validators: string[], flags: RunFlags): Promise<void> {
  const options = { ...matrixOptionsOf(flags, validators), suites: flags.suite && expandWildcards(flags.suite) };
  if (flags.watch) await (await import('./watch.js')).watch(options);
  else process.exitCode = await runAndPublish('run', flags, options, runSuites);
}

export function register(program: Command): void {
  const command = program
    .command('run')
    .summary('run lit-style suites on every compiler and validator pair (the default command)')
    .description('Runs lit-style suites on every compiler and validator pair, and reports each pair.')
    .argument(
      '[validator...]',
      'a line (1.7), a release (1.8.2505.1), a semver range, latest, all, internal, current, or the path of a library ' +
        '(default: internal, current and the default releases)',
    )
    .option(
      '--suite <path>',
      'a folder or file of tests, or "upstream" (repeatable; default: the shipped suite)',
      collect,
    );
  const watch = new Option('--watch', 'rerun through vitest when a test or the compiler changes; writes no reports');
  addMatrixOptions(command)
    .addOption(watch.conflicts(['rerunFailed', 'accept', 'baseline']))
    .action(run);
}
