import { InputError } from '../support/errors.js';
import { sha256 } from '../support/files.js';
import { LIMITS } from '../support/limits.js';
import {
  formatDxcArguments,
  hasOption,
  mapPaths,
  optionValue,
  optionValues,
  withOption,
  withoutOptions,
  type DxcArguments,
} from '../dxc/arguments.js';
import { fromGuestPath, toGuestPath } from '../host/platform.js';
import type { HostedCompiler } from '../host/hosted-compiler.js';
import type { Compilation, Dependency } from '../host/protocol.js';
import { asUtf8 } from '../host/source-text.js';
import { readInput, type LibraryCall } from './library-call.js';

/** dxc acts on these itself; the library does not know them. */
const COMMAND_OPTIONS = new Set(['Fc', 'Fh', 'Vn', 'link', 'nologo', 'disable-exception-handling', 'dxil-dll-path']);
const EXTRA_OUTPUTS = ['Fd', 'Fre', 'Frs', 'Fsh'];
const OLD_PROFILE = /^([a-z]s)_([45]_[01])$/;

export const PROMOTION_WARNING = 'warning: Promoting older shader model profile to 6.0 version.\n';

export function hasOldProfile(parsed: DxcArguments): boolean {
  return OLD_PROFILE.test(optionValue(parsed, 'T') ?? '');
}

/** The parts of a request that compiling and linking share. */
export function requestFor(
  compiler: HostedCompiler,
  parsed: DxcArguments,
): { entry: string; profile: string; args: string[] } {
  const profile = optionValue(parsed, 'T') ?? '';
  if (!profile && !hasOption(parsed, 'P')) throw new InputError('Target profile argument is missing');
  const isBefore51 = hasOldProfile(parsed) && !profile.endsWith('5_1');
  const complete = isBefore51 ? withOption(parsed, 'flegacy-resource-reservation') : parsed;
  const { options } = mapPaths(
    withoutOptions(complete, (name) => COMMAND_OPTIONS.has(name)),
    (file) => toGuestPath(compiler.platform, file),
  );
  return {
    entry: optionValue(parsed, 'E') ?? 'main',
    profile: profile.replace(OLD_PROFILE, '$1_6_0'),
    args: formatDxcArguments({ options, inputs: [] }),
  };
}

export function inputOf(parsed: DxcArguments): string {
  const input = parsed.inputs.at(-1);
  if (input !== undefined) return input;
  throw new InputError('Required input file argument is missing. use -help to get more information.');
}

export interface CompileOptions {
  /** A validator library in the same workers, to hand the output to. */
  validateWith?: string;
  /** In place of the input's file, and of includes on disk. */
  text?: { text: string; includes?: Record<string, string> };
}

/** Compiles, and writes nothing. A source on disk is listed first among the includes. */
export async function compile(
  call: LibraryCall,
  parsed: DxcArguments,
  { validateWith, text }: CompileOptions = {},
): Promise<Compilation> {
  const { compiler, cwd, deadline } = call;
  const toGuest = (file: string): string => toGuestPath(compiler.platform, file);
  const input = inputOf(parsed);
  const request = requestFor(compiler, parsed);
  const source = text ? Buffer.from(text.text) : readInput(call, input, LIMITS.textFileBytes);
  const compilation = await compiler.ask(
    'compile',
    {
      source: asUtf8(source),
      sourceName: toGuest(input),
      defines: optionValues(parsed, 'D'),
      cwd: toGuest(cwd),
      extras: EXTRA_OUTPUTS.filter((name) => hasOption(parsed, name)),
      includeTexts: text?.includes,
      binaryIncludes: optionValues(parsed, 'setrootsignature', 'setprivate').map(toGuest),
      validateWith,
      preprocessOnly: hasOption(parsed, 'P'),
      ...request,
    },
    deadline,
  );
  const includes = compilation.includes.map(([file, hash]): Dependency => [
    fromGuestPath(compiler.platform, file),
    hash,
  ]);
  return { ...compilation, includes: text ? includes : [[input, sha256(source)], ...includes] };
}
