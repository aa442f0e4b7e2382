import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { splitResponseFile } from '../../dxc/arguments.js';
import { linesOf, type FoundFile } from '../corpus.js';
import { LONGEST_PATH } from '../disk.js';
import { READER_LIMITS, pastLimit, withinLimits, type ReadError } from '../limits.js';
import { programNamed, withoutLaunchers, type BuildCommand } from './command.js';
import { folderOfPath, joinPaths, pathValue } from './values.js';

type Logged = Pick<BuildCommand, 'program' | 'words' | 'cwd'>;
type DatabaseEntry = Partial<Record<'directory' | 'command' | 'arguments', unknown>>;

const MENTIONS_COMPILER = /dx[cl]|fxc/i;
/** A time, MSBuild's node, ninja's progress, a shell's prompt or trace, and a variable of build.ninja. */
const PREFIX =
  /^\s*(?:\d{4}-\d\d-\d\dT[\d:.]+Z|\d\d:\d\d:\d\d[\d.]*|\d+(?::\d+)?>|\[[^\]]{0,80}\]|[+$>]+ |(?:PS )?[A-Za-z]:\\[^<>|"]{0,260}>|COMMAND =)/;
const SUFFIX = /\(TaskId:\d+\)$/;
const THROUGH_CMD = /^\S*cmd(?:\.exe)? \/C "(.*)"$/i;
/** MSBuild does not quote the path of a tool. */
const UNQUOTED_PATH = /^[A-Za-z]:\\[^"/:]{0,260}?\\[df]xc\.exe(?= )/i;
const MAKE_FOLDER = /^\S+: Entering directory [`'](.*)'$/;
const PROJECT = /(?:^Project |is building |from project )"([^"]+proj)"(?!.* is building )/;
const SEPARATOR = /^(?:&&?|\|\|?|;)$/;

/** A log shows each `cd` and not the shell that ends after it, so relative ones would add up without end. */
function entering(cwd: string, written: string): string {
  return joinPaths(cwd.length > LONGEST_PATH ? '' : cwd, written);
}

function withoutPrefixes(line: string): string {
  if (line.length > READER_LIMITS.valueCharacters) throw pastLimit('valueCharacters');
  let text = stripVTControlCharacters(line).trim();
  for (let count = 0; count < 4; count++) text = text.replace(PREFIX, '').trimStart();
  text = text.replace(SUFFIX, '').trimEnd();
  return (THROUGH_CMD.exec(text)?.[1] ?? text).replace(UNQUOTED_PATH, '"$&"');
}

/** The compilers that one command line starts, each in the folder that a `cd` before it leads to. */
function compilesIn(words: readonly string[], folder: string): Logged[] {
  const commands: string[][] = [[]];
  for (const word of words) {
    if (SEPARATOR.test(word)) commands.push([]);
    else commands.at(-1)?.push(word.replace(/^'(.*)'$/, '$1'));
  }
  let cwd = folder;
  return commands.flatMap((command) => {
    const [first = '', ...rest] = withoutLaunchers(command);
    if (/^(?:cd|pushd)$/i.test(first)) cwd = entering(cwd, rest.filter((word) => !/^\/d$/i.test(word)).join(' '));
    const program = programNamed(first);
    const end = rest.findIndex((word) => /^\d?>/.test(word));
    // Visual Studio shows a profile as /ps"_6_0".
    const args = rest
      .slice(0, end < 0 ? undefined : end)
      .map((word) => word.replace(/^\/([a-z]{2,3}_\d_\w+)$/, '/T$1'));
    return program && args.some((word) => /^(?:[-/]T|@)/.test(word)) ? [{ program, words: args, cwd }] : [];
  });
}

/** The entries of a compile_commands.json, if the text is one. */
function entriesOf(text: string): DatabaseEntry[] | undefined {
  if (!/^\s*\[\s*\{/.test(text)) return undefined;
  try {
    return (JSON.parse(text) as unknown[]).filter((entry) => typeof entry === 'object' && entry !== null);
  } catch {
    // A log may begin in the same way.
    return undefined;
  }
}

function* compilesOfDatabase(entries: readonly DatabaseEntry[], own: string): Generator<Logged & { line: number }> {
  for (const { directory, command, arguments: args } of entries) {
    const words = Array.isArray(args)
      ? args.filter((word) => typeof word === 'string')
      : splitResponseFile(withoutPrefixes(typeof command === 'string' ? command : ''));
    const cwd = joinPaths(own, typeof directory === 'string' ? directory : '.');
    for (const logged of compilesIn(words, cwd)) yield { ...logged, line: 1 };
  }
}

function* compilesOfLines(text: string, own: string): Generator<Logged & { line: number }> {
  let cwd = own;
  for (const [index, written] of linesOf(text).entries()) {
    if (!/dx[cl]|fxc|proj"|Entering|cd /i.test(written)) continue;
    const line = withoutPrefixes(written);
    const project = PROJECT.exec(line.slice(0, 2000))?.[1];
    // A Makefile and an MSBuild step print their `cd` on a line of its own.
    const entered = MAKE_FOLDER.exec(line)?.[1] ?? /^cd (?:\/d )?"?([^"&;]+)"?$/i.exec(line)?.[1];
    if (project !== undefined) cwd = joinPaths(own, folderOfPath(project));
    else if (entered !== undefined) cwd = entering(cwd, entered);
    const words = MENTIONS_COMPILER.test(line) ? splitResponseFile(line) : [];
    for (const logged of compilesIn(words, cwd)) yield { ...logged, line: index + 1 };
  }
}

/** The compiles in a build's log, or in a list of its commands. All else in the file is passed over. */
export function commandsOfLog(root: FoundFile, text: string): BuildCommand[] | ReadError {
  if (!MENTIONS_COMPILER.test(text)) return [];
  const { file } = root;
  const own = pathValue(path.dirname(file));
  return withinLimits(() => {
    const entries = entriesOf(text);
    const commands: BuildCommand[] = [];
    for (const logged of entries ? compilesOfDatabase(entries, own) : compilesOfLines(text, own))
      if (commands.push({ ...logged, root, file }) > READER_LIMITS.compiles) throw pastLimit('compiles');
    return commands;
  });
}
