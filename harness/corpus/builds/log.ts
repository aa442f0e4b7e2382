import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { splitResponseFile } from '../../dxc/arguments.js';
import { linesOf, type FoundFile } from '../corpus.js';
import { programNamed, withoutLaunchers, type BuildCommand } from './command.js';
import { folderOfPath, isRooted, joinPaths, pathValue } from './values.js';

type Logged = Pick<BuildCommand, 'program' | 'words' | 'cwd'>;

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

function withoutPrefixes(line: string): string {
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
    if (/^(?:cd|pushd)$/i.test(first)) cwd = joinPaths(cwd, rest.filter((word) => !/^\/d$/i.test(word)).join(' '));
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
function entriesOf(text: string): { directory?: unknown; command?: unknown; arguments?: unknown }[] | undefined {
  if (!/^\s*\[\s*\{/.test(text)) return undefined;
  try {
    return (JSON.parse(text) as unknown[]).filter((entry) => typeof entry === 'object' && entry !== null);
  } catch {
    // A log may begin in the same way.
    return undefined;
  }
}

/** The compiles in a build's log, or in a list of its commands. All else in the file is passed over. */
export function commandsOfLog(root: FoundFile, text: string): BuildCommand[] {
  if (!MENTIONS_COMPILER.test(text)) return [];
  const { file } = root;
  const own = pathValue(path.dirname(file));
  const entries = entriesOf(text);
  if (entries) {
    return entries.flatMap(({ directory, command, arguments: args }) => {
      const words = Array.isArray(args)
        ? args.filter((word) => typeof word === 'string')
        : splitResponseFile(withoutPrefixes(typeof command === 'string' ? command : ''));
      const cwd = joinPaths(own, typeof directory === 'string' ? directory : '.');
      return compilesIn(words, cwd).map((logged) => ({ ...logged, root, file, line: 1 }));
    });
  }
  let cwd = own;
  return linesOf(text).flatMap((written, index) => {
    if (!/dx[cl]|fxc|proj"|Entering|cd /i.test(written)) return [];
    const line = withoutPrefixes(written);
    const project = PROJECT.exec(line.slice(0, 2000))?.[1];
    // A Makefile and an MSBuild step print their `cd` on a line of its own.
    const entered = MAKE_FOLDER.exec(line)?.[1] ?? /^cd (?:\/d )?"?([^"&;]+)"?$/i.exec(line)?.[1];
    if (project !== undefined) cwd = joinPaths(own, folderOfPath(project));
    else if (entered !== undefined) cwd = joinPaths(isRooted(entered) ? own : cwd, entered);
    const words = MENTIONS_COMPILER.test(line) ? splitResponseFile(line) : [];
    return compilesIn(words, cwd).map((logged) => ({ ...logged, root, file, line: index + 1 }));
  });
}
