import type { Command } from 'commander';
import { hasOption, optionValue, parseDxcArguments } from '../dxc/arguments.js';
import { runDxcWithValidator } from '../library-driver/named-validator.js';
import { Host } from '../host/host.js';
import { VALIDATOR_VARIABLE } from '../host/platform.js';
import { Deadline } from '../support/deadline.js';
import { InputError, UnsupportedError } from '../support/errors.js';
import type { CommandResult } from '../support/process.js';
import { chooseCompiler, defaultLibrary } from '../toolchain/find-compiler.js';
import { interruption } from './interruption.js';
import { storeFor } from './source-options.js';

const OWN_OPTIONS = ['--dxc', '--manifest', '--cache', '--sources', '--mirror'];

const HELP = `
Takes dxc's usual options, with a dash or a slash, and @files. Besides them:
  -dxil-dll-path <file>  the validator, by its absolute path; empty for the internal one.
                         Without it, ${VALIDATOR_VARIABLE} is read in the same way.
  --dxc <compiler>       the library, its build folder, or a name that "list" shows
                         (default: that of $DXC, then of PATH, then the manifest's)
  --manifest, --cache, --sources, --mirror, --offline   as for "fetch"`;

/** Takes this command's own options out of the words; all others are dxc's. */
function splitOwnOptions(args: readonly string[]): { own: Record<string, string>; offline?: true; rest: string[] } {
  const words = args.flatMap((word) => {
    const [name = '', ...value] = word.split('=');
    return value.length > 0 && OWN_OPTIONS.includes(name) ? [name, value.join('=')] : [word];
  });
  const own: Record<string, string> = {};
  for (const name of OWN_OPTIONS.filter((option) => words.includes(option))) {
    const [, value] = words.splice(words.indexOf(name), 2);
    if (value === undefined) throw new InputError(`${name} needs a value.`, 'Add --help to see the usage.');
    own[name.slice(2)] = value;
  }
  return { own, offline: words.includes('--offline') || undefined, rest: words.filter((word) => word !== '--offline') };
}

async function compile(args: string[], command: Command): Promise<CommandResult> {
  const { own, offline, rest } = splitOwnOptions(args);
  const cwd = process.cwd();
  const parsed = parseDxcArguments(rest, cwd);
  if (hasOption(parsed, 'help', 'h', '?')) command.help();
  const store = storeFor({ ...own, offline });
  const choice = own.dxc === undefined ? defaultLibrary(store.manifest) : chooseCompiler(store.manifest, own.dxc);
  const host = new Host({ store, jobs: 1, signal: interruption.signal(), note: console.error });
  try {
    const compiler = await (await choice.open(host, 'library')).library();
    const validator = optionValue(parsed, 'dxil-dll-path') ?? process.env[VALIDATOR_VARIABLE] ?? '';
    return await Deadline.run(Infinity, host.signal, (deadline) =>
      runDxcWithValidator({ compiler, cwd, deadline }, parsed, validator),
    );
  } catch (error) {
    throw error instanceof UnsupportedError ? new InputError(error.message, error.remedy) : error;
  } finally {
    await host.close();
  }
}

export function register(program: Command): void {
  program
    .command('dxc')
    .summary('compile as dxc does, on a compiler library, with -dxil-dll-path')
    .description('Compiles as dxc does, on a compiler library, with the validator that you name.')
    .argument('[args...]', "dxc's options and input")
    .allowUnknownOption()
    .helpOption(false)
    .addHelpText('after', HELP)
    .action(async (args: string[], _flags: unknown, command: Command) => {
      const { exitCode, stdout, stderr } = await compile(args, command);
      process.stderr.write(stderr);
      process.stdout.write(stdout);
      process.exitCode = exitCode;
    });
}
