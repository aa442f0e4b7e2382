import path from 'node:path';
import { InputError } from '../support/errors.js';
import { isFile } from '../support/files.js';
import { LIMITS } from '../support/limits.js';
import { readTextFile } from '../support/text.js';

export interface DxcOption {
  /** Without its dash or slash. */
  name: string;
  /** As written, such as `/Fo`. */
  spelling: string;
  values: string[];
}

export interface DxcArguments {
  options: DxcOption[];
  /** dxc compiles the last one. */
  inputs: string[];
}

const names = (text: string): string[] => text.split(' ');

const JOINED_OR_SEPARATE = names(
  'import-binding-table verifyrootsignature force-rootsig-ver force_rootsig_ver setrootsignature setprivate ' +
    'getprivate shtemplate mergeUAVs matchUAVs imacros include denorm Fo Fc Fh Fe Fd Fi Vn MF D I T E',
);

const SEPARATE = new Map<string, number>([
  ...names(
    'HV validator-version Fre Frs Fsh exports default-linkage auto-binding-space rootsig-define encoding ' +
      'opt-enable opt-disable print-before print-after precise-output binding-table-define ignore-semdef ' +
      'override-semdef memdep-block-scan-limit mllvm external external-fn select-validator dxil-dll-path ' +
      'fspv-max-id o working-directory',
  ).map((name) => [name, 1] as const),
  ...names(
    'opt-select fvk-b-shift fvk-t-shift fvk-s-shift fvk-u-shift fvk-bind-globals fvk-bind-resource-heap ' +
      'fvk-bind-sampler-heap fvk-bind-counter-heap',
  ).map((name) => [name, 2] as const),
  ['fvk-bind-register', 4],
  ['vkbr', 4],
]);

const OUTPUT_PATHS = new Set(names('Fo Fc Fh Fe Fd Fi Fre Frs Fsh MF getprivate o'));
const INPUT_PATHS = new Set(
  names('I include imacros import-binding-table verifyrootsignature setrootsignature setprivate dxil-dll-path'),
);
const OUTPUT_SHAPING = /^(Vn|Cc|Ni|No|Lx|nologo|extractrootsignature|print-(before|after)(-all)?|ftime-.*)$/;

/** Splits a response file into words. A backslash is literal, as in Windows paths, unless a quote follows it. */
export function splitResponseFile(text: string): string[] {
  const words = text.replace(/^\s*#.*$/gm, '').match(/(?:\\"|"(?:\\"|[^"\n])*"|\S)+/g) ?? [];
  return words.map((word) => word.replace(/\\"|"/g, (quote) => quote.slice(1)));
}

function expandResponseFiles(args: readonly string[], cwd: string, open: readonly string[]): readonly string[] {
  if (!args.some((word) => word.startsWith('@'))) return args;
  return args.flatMap((word) => {
    if (!word.startsWith('@') || !isFile(path.resolve(cwd, word.slice(1)))) return [word];
    const file = path.resolve(cwd, word.slice(1));
    if (open.includes(file) || open.length >= LIMITS.nestingDepth) {
      throw new InputError(`The response file ${file} names itself, or is nested too deeply.`, 'Remove the loop.');
    }
    return expandResponseFiles(splitResponseFile(readTextFile(file)), cwd, [...open, file]);
  });
}

/** A slash begins both an option and an absolute path. */
function isInput(word: string, takesValue: boolean): boolean {
  if (!word.startsWith('/')) return word === '-' || !word.startsWith('-');
  return takesValue ? word.includes('.') && isFile(word) : /[./]/.test(word.slice(1).split('=')[0] ?? '');
}

/** Reads a command line as dxc does. An option that is not known here is kept, for the compiler to judge. */
export function parseDxcArguments(args: readonly string[], cwd: string): DxcArguments {
  const words = expandResponseFiles(args, cwd, []);
  const parsed: DxcArguments = { options: [], inputs: [] };
  for (let next = 0; next < words.length;) {
    const word = words[next++] ?? '';
    const prefix = /^(--?|\/)/.exec(word)?.[0] ?? '';
    const name = word.slice(prefix.length);
    const joined = SEPARATE.has(name) ? undefined : JOINED_OR_SEPARATE.find((start) => name.startsWith(start));
    if (isInput(word, joined !== undefined)) {
      parsed.inputs.push(word);
    } else if (joined !== undefined && joined !== name) {
      parsed.options.push({ name: joined, spelling: prefix + joined, values: [name.slice(joined.length)] });
    } else {
      const values = words.slice(next, next + (joined ? 1 : (SEPARATE.get(name) ?? 0)));
      next += values.length;
      parsed.options.push({ name, spelling: word, values });
    }
  }
  return parsed;
}

export function hasOption(parsed: DxcArguments, ...wanted: string[]): boolean {
  return parsed.options.some(({ name }) => wanted.includes(name));
}

/** The last value given, which is the one that dxc uses. */
export function optionValue(parsed: DxcArguments, wanted: string): string | undefined {
  return parsed.options.findLast(({ name }) => name === wanted)?.values[0];
}

export function optionValues({ options }: DxcArguments, ...wanted: string[]): string[] {
  return options.flatMap(({ name, values }) => (wanted.includes(name) ? values : []));
}

export function optionLackingValue(parsed: DxcArguments): DxcOption | undefined {
  return parsed.options.find(
    ({ name, values }) => values.length < (SEPARATE.get(name) ?? Number(JOINED_OR_SEPARATE.includes(name))),
  );
}

export function withOption(parsed: DxcArguments, name: string, ...values: string[]): DxcArguments {
  return { ...parsed, options: [...parsed.options, { name, spelling: `-${name}`, values }] };
}

export function withoutOptions(parsed: DxcArguments, isDropped: (name: string) => boolean): DxcArguments {
  return { ...parsed, options: parsed.options.filter(({ name }) => !isDropped(name)) };
}

/** The same compile, less whatever says where its output goes or how that looks. */
export function withoutOutputs(parsed: DxcArguments): DxcArguments {
  return withoutOptions(parsed, (name) => OUTPUT_PATHS.has(name) || OUTPUT_SHAPING.test(name));
}

/** Rewrites every word that names a file or folder. */
export function mapPaths(parsed: DxcArguments, rewrite: (file: string) => string): DxcArguments {
  const rewriteInput = hasOption(parsed, 'link') ? (list: string) => list.split(';').map(rewrite).join(';') : rewrite;
  return {
    inputs: parsed.inputs.map((input) => rewriteInput(input)),
    options: parsed.options.map((option) =>
      OUTPUT_PATHS.has(option.name) || INPUT_PATHS.has(option.name)
        ? { ...option, values: option.values.map((value) => value && rewrite(value)) }
        : option,
    ),
  };
}

/** Back to words. The inputs come first, so that an option which lacks its value cannot take one of them. */
export function formatDxcArguments({ options, inputs }: DxcArguments): string[] {
  const words = [...inputs];
  for (const { spelling, values } of options) words.push(spelling, ...values);
  return words;
}
