import path from 'node:path';
import type { Step } from './script.js';
import { isProgram } from './shell/dispatch.js';
import { readInvocation, type Invocation } from './shell/invocation.js';
import type { Command } from './shell/parser.js';
import { expand, type Values } from './substitutions.js';
import { isTool } from './tool.js';

// No RUN line holds a NUL, so one can mark where the source folder was substituted.
const MARK = '\0';

const CHANGES_ITS_OPERANDS = ['cd', 'mkdir', 'mv', 'rm', 'rmdir', 'tee', 'touch'];
const OUTPUT_OPTION = /^(?:--?|\/)(?:F(?:[cdehio]|re|rs|sh)|MF|o|getprivate|ftime-trace)[=:]?$/;
/** A path that goes up, or starts at a root. An option such as `/Fo` has only one slash. */
const OTHER_PLACE = /\.\.|(?:^|[=:]|^-\w+)[\\/](?!dev\/null$)[^\\/]*[\\/]/;
const CONVERTERS = ['dxa', 'llvm-as', 'llvm-dis'];

function isInSource(word: string | undefined): boolean {
  return word?.includes(MARK) ?? false;
}

/** Whether the tool derives the name of an output from that of its input. */
function writesBesideInput({ name, args }: Invocation): boolean {
  const has = (option: RegExp): boolean => args.some((word) => option.test(word));
  if (CONVERTERS.includes(name)) return !has(/^--?(o$|o=|list|dump|extractfile|disable-output)/);
  return has(/^[-/]MD$/) || (has(/^[-/]Po?$/) && !has(/^[-/]Fi/));
}

function namesOutputInSource({ args }: Invocation): boolean {
  return args.some((word, index) => {
    const option = word.startsWith(MARK) ? (args[index - 1] ?? '') : word.slice(0, word.indexOf(MARK));
    return isInSource(word) && OUTPUT_OPTION.test(option);
  });
}

function mayWriteToSource(invocation: Invocation): boolean {
  const { name, args } = invocation;
  if (![name, ...args].some(isInSource)) return false;
  if (isTool(name)) return writesBesideInput(invocation) || namesOutputInSource(invocation);
  if (name === 'cp') return isInSource(args.findLast((word) => !word.startsWith('-')));
  if (name === 'find') return args.includes('-delete');
  return CHANGES_ITS_OPERANDS.includes(name) || (isProgram(name) && !name.startsWith('%'));
}

interface MarkedCommand {
  invocation: Invocation;
  written: string[];
  all: string[];
}

function markedCommands(steps: readonly Step[], file: string): MarkedCommand[] {
  const source = `${MARK}/${path.basename(file)}`;
  const values: Values = {
    source,
    sourceFolder: MARK,
    temporary: 't',
    temporaryFolder: 'T',
    validatorVersion: '1.0',
  };
  const mark = ({ words, redirections }: Command): MarkedCommand => {
    const expanded = words.map(({ parts }) => expand(parts, values));
    const files = (...kinds: string[]): string[] =>
      redirections.flatMap((one) =>
        'file' in one && kinds.includes(one.kind) ? [expand(one.file.parts, values)] : [],
      );
    const written = files('write', 'append');
    return { invocation: readInvocation(expanded), written, all: [...expanded, ...written, ...files('read')] };
  };
  return steps.flatMap(({ pipelines }) => pipelines.flatMap(({ commands }) => commands.map(mark)));
}

/** Whether a command could create, change or remove a file beside the test. A `cd` there counts. */
export function writesToSource(steps: readonly Step[], file: string): boolean {
  return markedCommands(steps, file).some(
    ({ invocation, written }) => written.some(isInSource) || mayWriteToSource(invocation),
  );
}

/** Whether the commands start none of the user's programs, and name no place but the test's own folders. */
export function isSelfContained(steps: readonly Step[], file: string): boolean {
  return markedCommands(steps, file).every(
    ({ invocation, all }) => !isProgram(invocation.name) && !all.some((word) => OTHER_PLACE.test(word)),
  );
}

/** The paths of the source tree that the commands name, whether they exist or not. */
export function namedSourcePaths(steps: readonly Step[], file: string): string[] {
  const pathsIn = (word: string): string[] =>
    word
      .split(MARK)
      .slice(1)
      // The path may be one of a list, as in "%S/a.dxil;%S/b.dxil", or be quoted in a program's argument.
      .flatMap((rest) => [rest, rest.replace(/[;:,'" ].*/s, '')])
      .map((rest) => path.resolve(path.dirname(file) + rest));
  const named: string[] = [];
  let cwd: string | undefined;
  for (const { invocation, all } of markedCommands(steps, file)) {
    const from = cwd;
    named.push(...all.flatMap(pathsIn));
    if (from) named.push(...all.filter((word) => word.startsWith('..')).map((word) => path.resolve(from, word)));
    const [folder = ''] = invocation.args;
    if (invocation.name !== 'cd') continue;
    cwd = pathsIn(folder)[0] ?? (from && !path.isAbsolute(folder) ? path.resolve(from, folder) : undefined);
  }
  return named;
}
