import { Command, CommanderError } from 'commander';
import { ExitStatus } from '../support/exit-status.js';
import { optimiseLater } from '../support/optimiser.js';
import { PACKAGE_NAME, packagePath, packageVersion } from '../support/package.js';
import { reportFailure } from './failure.js';

type CommandModule = { register(program: Command): void };

// Loaded on demand: `filecheck` and `dxc` may be started once for every test.
const COMMANDS: Record<string, () => Promise<CommandModule>> = {
  run: () => import('./run.js'),
  sweep: () => import('./sweep.js'),
  reduce: () => import('./reduce.js'),
  bisect: () => import('./bisect.js'),
  fetch: () => import('./fetch.js'),
  import: () => import('./import.js'),
  list: () => import('./list.js'),
  pin: () => import('./pin.js'),
  report: () => import('./report.js'),
  signoff: () => import('./signoff.js'),
  audit: () => import('./audit.js'),
  doctor: () => import('./doctor.js'),
  filecheck: () => import('./filecheck.js'),
  dxc: () => import('./dxc.js'),
};

const PROGRAM_WORDS = ['help', '-h', '--help', '-V', '--version'];

async function parseAndRun(args: string[]): Promise<void> {
  const program = new Command(PACKAGE_NAME)
    .description('Checks that released DXIL validators still accept what the DirectX Shader Compiler produces.')
    .version(packageVersion())
    .enablePositionalOptions()
    .showHelpAfterError('Add --help to see the usage.')
    .addHelpText(
      'after',
      `\nEach command has its own --help. The manual is in ${packagePath('docs')}; start with tutorial.md.`,
    )
    .exitOverride();
  const [first = ''] = args;
  const isForProgram = PROGRAM_WORDS.includes(first);
  const words = isForProgram || Object.hasOwn(COMMANDS, first) ? args : ['run', ...args];
  for (const [name, load] of Object.entries(COMMANDS)) {
    if (isForProgram || name === words[0]) (await load()).register(program);
  }
  await program.parseAsync(words, { from: 'user' });
}

/** Runs a command line, and sets this process's exit status. */
export async function runProgram(args: string[]): Promise<void> {
  // Once the command is loaded: V8 takes no saved bytecode, not even Node's own, after a flag has changed.
  setImmediate(optimiseLater);
  // A reader that stops early, such as `head`, is no fault.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
  try {
    await parseAndRun(args);
  } catch (error) {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : ExitStatus.badInput;
    else process.exitCode = reportFailure(error);
  }
}
