import type { Site } from '../command.js';
import type { Trace } from '../trace.js';
import {
  folderOfPath,
  hasUnknown,
  joinPaths,
  literalSource,
  matchesWildcard,
  partsOfPath,
  patternOf,
  unprotect,
  withGroups,
} from '../values.js';

export interface Call {
  args: string[];
  /** The lines of its standard input. */
  input: string[];
  cwd: string;
  site: Site;
  trace: Trace;
}

/** The lines that a program would print. Undefined when that cannot be told. */
type Program = (call: Call) => string[] | undefined;

const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t' };

const operandsOf = (args: readonly string[]): string[] => args.filter((word) => !word.startsWith('-'));

function valueAfter(args: readonly string[], option: string): string | undefined {
  const at = args.findIndex((word) => word.startsWith(option));
  return at < 0 ? undefined : args[at]?.slice(option.length) || args[at + 1];
}

/** Starts a command once for each value, which stands where `mark` does. */
function startForEach(values: readonly string[], command: readonly string[], mark: string, call: Call): void {
  const placeholder = patternOf(literalSource(mark), 'g');
  for (const value of values) {
    call.trace.step(command.length);
    const words = command.map((word) => call.trace.replace(word, placeholder, () => value));
    call.trace.start(words, call.site, call.cwd, new Map());
  }
}

const find: Program = (call) => {
  const { args, cwd, trace } = call;
  const end = args.findIndex((word) => /^[-(!]/.test(word));
  const roots = args.slice(0, end < 0 ? undefined : end);
  const exec = args.indexOf('-exec');
  const tests = exec < 0 ? args : args.slice(0, exec);
  const patterns = tests.flatMap((word, index) => {
    const [pattern, isWanted] = [unprotect(tests[index + 1] ?? ''), !/^(?:!|-not)$/.test(tests[index - 1] ?? '')];
    return /^-i?(?:name|path)$/.test(word) ? [{ pattern, isWanted, isPath: word.endsWith('path') }] : [];
  });
  const isKept = (file: string): boolean => {
    const matched = patterns.filter(({ pattern, isPath }) =>
      matchesWildcard(isPath ? file : partsOfPath(file).name, pattern, 'i'),
    );
    return matched.length > 0 ? matched.every(({ isWanted }) => isWanted) : !patterns.some(({ isWanted }) => isWanted);
  };
  const below = valueAfter(tests, '-maxdepth') === '1' ? '*' : '**/*';
  const files = (roots.length > 0 ? roots : ['.'])
    .flatMap((root) => trace.glob(cwd, `${root}/${below}`, valueAfter(tests, '-type') === 'd' ? 'folders' : 'files'))
    .filter((file) => hasUnknown(file) || isKept(file));
  if (exec < 0) return files;
  const last = args.findLastIndex((word) => word === ';' || word === '+');
  startForEach(files, args.slice(exec + 1, last), '{}', call);
  return [];
};

/** Only `s/old/new/`, on standard input or on files. */
const sed: Program = ({ args, input, cwd, trace }) => {
  if (args.some((word) => /^-[^eEr]/.test(word))) return undefined;
  const marked = args.filter((_, index) => args[index - 1] === '-e');
  const scripts = marked.length > 0 ? marked : operandsOf(args).slice(0, 1);
  const files = operandsOf(args).filter((word) => !scripts.includes(word));
  const isExtended = args.some((word) => /^-[Er]$/.test(word));
  let lines = files.length > 0 ? files.flatMap((name) => trace.linesOf(cwd, name)) : input;
  for (const script of scripts.flatMap((one) => unprotect(one).split(/;\s*(?=s\W)/))) {
    const [, , source, replacement = '', flags = ''] = /^s(.)((?:\\.|[^\\])*?)\1(.*?)\1(g?)$/.exec(script) ?? [];
    if (source === undefined) return undefined;
    const extended = isExtended
      ? source
      : source.replace(/\\?[(){}+?|]/g, (one) => (one.length > 1 ? one.slice(1) : `\\${one}`));
    const replace = withGroups(replacement.replace(/\\(\W)|&/g, (_, escaped?: string) => escaped ?? '\\0'));
    lines = lines.map((line) => trace.replace(line, patternOf(extended, flags), replace));
  }
  return lines;
};

const tr: Program = ({ args, input }) => {
  const [from = '', to = ''] = operandsOf(args).map((set) =>
    unprotect(set).replace(/\\([nrt\\])/g, (_, letter: string) => ESCAPES[letter] ?? letter),
  );
  if (/upper|A-Z/.test(to)) return input.map((line) => line.toUpperCase());
  if (/lower|a-z/.test(to)) return input.map((line) => line.toLowerCase());
  // Other classes, ranges and options are not worked out.
  if (/\[:|\w-\w/.test(from) || args.some((word) => /^-[^d]/.test(word))) return undefined;
  const translated = (one: string): string => (from.includes(one) ? (to[from.indexOf(one)] ?? to.slice(-1)) : one);
  return input.length > 0 ? input.join('\n').replace(/[^]/g, translated).split('\n') : [];
};

const grep: Program = ({ args, input, cwd, trace }) => {
  const [pattern, ...files] = operandsOf(args);
  const options = args.filter((word) => word.startsWith('-')).join('');
  if (pattern === undefined || unprotect(pattern).includes('[:') || /[^-viE]/.test(options) || files.length > 1)
    return undefined;
  const wanted = patternOf(unprotect(pattern).replaceAll('\\|', '|'), options.includes('i') ? 'i' : '');
  const lines = files[0] === undefined ? input : trace.linesOf(cwd, files[0]);
  return lines.filter((line) => hasUnknown(line) || wanted.test(unprotect(line)) !== options.includes('v'));
};

/** A compiler takes one source, so the command is started once for each line. */
const xargs: Program = (call) => {
  const { args, input } = call;
  const start = args.findIndex((word, at) => !word.startsWith('-') && !/^-[InPLd]$/.test(args[at - 1] ?? ''));
  const [options, command] = [args.slice(0, start), start < 0 ? [] : args.slice(start)];
  const mark = valueAfter(options, '-I');
  startForEach(input, mark === undefined ? [...command, '{}'] : command, unprotect(mark ?? '{}'), call);
  return undefined;
};

const absolute: Program = ({ args, cwd }) => operandsOf(args).map((file) => joinPaths(cwd, file));
const operands: Program = ({ args }) => operandsOf(args);
const unchanged: Program = ({ input }) => input;

/** The programs that scripts list and name their shaders with. None is run: each is worked out here. */
export const PROGRAMS = new Map<string, Program>(
  Object.entries({
    ...{
      find,
      xargs,
      grep,
      sed,
      tr,
      realpath: absolute,
      readlink: absolute,
      cygpath: operands,
      wslpath: operands,
      which: operands,
    },
    ...{ sort: unchanged, uniq: unchanged, tee: unchanged },
    echo: ({ args }) =>
      args
        .slice(Number(/^-[neE]+$/.test(args[0] ?? '')))
        .join(' ')
        .split('\n'),
    printf: ({ args: [format = '', ...values], trace }) => {
      let text = '';
      do
        text = trace.counted(
          text + format.replace(/%[-\d]*[sdq]/g, () => values.shift() ?? '').replaceAll('\\n', '\n'),
        );
      while (values.length > 0 && /%[-\d]*[sdq]/.test(format));
      return text.replace(/\n$/, '').split('\n');
    },
    pwd: ({ cwd }) => [cwd],
    dirname: ({ args }) => operandsOf(args).map((file) => folderOfPath(file) || (hasUnknown(file) ? file : '.')),
    basename: ({ args }) => {
      const [file = '', suffix = ''] = args[0] === '-s' ? [args[2], args[1]] : operandsOf(args);
      const { name } = partsOfPath(file.replace(/\/$/, ''));
      return [suffix && name.endsWith(suffix) ? name.slice(0, -suffix.length) : name];
    },
    ls: ({ args, cwd, trace }) =>
      (operandsOf(args).length > 0 ? operandsOf(args) : ['.']).flatMap((name) =>
        trace.findFile(cwd, name) ? [name] : trace.glob(cwd, `${name}/*`).map((file) => partsOfPath(file).name),
      ),
    cat: ({ args, input, cwd, trace }) =>
      args.length > 0 ? operandsOf(args).flatMap((name) => trace.linesOf(cwd, name)) : input,
    seq: ({ args, trace }) => {
      const numbers = args.map(Number);
      const [first = 1, step = 1] = numbers.slice(0, -1);
      const count = Math.floor(((numbers.at(-1) ?? NaN) - first) / step) + 1;
      if (Number.isNaN(count)) return undefined;
      trace.step(Math.max(count, 0));
      return Array.from({ length: count }, (_, index) => String(first + index * step));
    },
    cut: ({ args, input }) => {
      const field = Number(valueAfter(args, '-f'));
      return field > 0 ? input.map((line) => line.split(valueAfter(args, '-d') ?? '\t')[field - 1] ?? '') : undefined;
    },
  } satisfies Record<string, Program>),
);
