import { splitResponseFile } from '../../dxc/arguments.js';
import { linesOf } from '../corpus.js';

/** A compiler's arguments, as a file writes them. */
export interface WrittenCommand {
  line: number;
  words: string[];
}

const COMMENT = /^\s*(?:#|\/\/|;|@?::|@?rem\b)/i;
const CONTINUED = /\s[\\^`]\s*$/;
const COMPILER = /(?:^@?|[\\/])[df]xc(?:\.exe)?$/i;
const CALLING = /^(?:@?call|&|exec|wine)$/i;
const SHELL_SYNTAX = /^(?:\|\|?|&&?|;|#|\d?>.*)$/;
/** The script's own folder, as cmd and PowerShell write it. */
const OWN_FOLDER = /%~dp0[\\/]?|\$PSScriptRoot[\\/]/gi;
const PROFILE_OPTION = /^[-/]T(?:[a-z]+_\d\w*)?$/;

function logicalLines(text: string): WrittenCommand[] {
  const lines: { line: number; parts: string[] }[] = [];
  let isContinued = false;
  for (const [index, written] of linesOf(text).entries()) {
    if (!isContinued && COMMENT.test(written)) continue;
    if (!isContinued) lines.push({ line: index + 1, parts: [] });
    const end = written.trimEnd();
    isContinued = CONTINUED.test(end.slice(-2));
    lines.at(-1)?.parts.push(isContinued ? end.slice(0, -1) : end);
  }
  return lines.map(({ line, parts }) => ({ line, words: splitResponseFile(parts.join(' ')) }));
}

/** The arguments of a line that starts dxc or fxc; undefined for any other line. */
function compilerArguments(words: readonly string[]): string[] | undefined {
  const [program = '', ...rest] = CALLING.test(words[0] ?? '') ? words.slice(1) : words;
  if (!COMPILER.test(program)) return undefined;
  const end = rest.findIndex((word) => SHELL_SYNTAX.test(word));
  return rest.slice(0, end < 0 ? undefined : end).map((word) => word.replace(OWN_FOLDER, './'));
}

/** The lines of a build script that start dxc or fxc by name. The script is read, never run. */
export function commandsOfScript(text: string): WrittenCommand[] {
  if (!/[df]xc/i.test(text)) return [];
  return logicalLines(text).flatMap(({ line, words }) => {
    const args = compilerArguments(words);
    return args ? [{ line, words: args }] : [];
  });
}

/** One command on each line if several lines name a profile, else one command in all, as in a response file. */
export function commandsOfOptionFile(text: string): WrittenCommand[] {
  const lines = logicalLines(text)
    .map(({ line, words }) => ({ line, words: compilerArguments(words) ?? words }))
    .filter(({ words }) => words.length > 0);
  const [first] = lines;
  if (!first || lines.filter(({ words }) => words.some((word) => PROFILE_OPTION.test(word))).length > 1) return lines;
  return [{ line: first.line, words: lines.flatMap(({ words }) => words) }];
}

/** Tells options from prose, which may mention them: the text starts with an option, a source or a compiler. */
export function looksLikeOptions(text: string): boolean {
  const start = linesOf(text.slice(0, 65_536)).find((line) => line.trim() && !COMMENT.test(line)) ?? '';
  const words = splitResponseFile(start);
  return compilerArguments(words) !== undefined || /^(?:--?|\/|@)[A-Za-z]|\.(?:hlsli?|fx)$/i.test(words[0] ?? '');
}
