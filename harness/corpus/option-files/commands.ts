import { splitResponseFile } from '../../dxc/arguments.js';
import { programNamed, type Program } from '../builds/command.js';
import { linesOf } from '../corpus.js';

/** A compiler's arguments, as a file writes them. */
export interface WrittenCommand {
  line: number;
  words: string[];
  /** Absent where the file holds only arguments. */
  program?: Program;
}

const COMMENT = /^\s*(?:#|\/\/|;|@?::|@?rem\b)/i;
const CONTINUED = /\s[\\^`]\s*$/;
const COMPILER = /(?:^@?|[\\/])[df]xc(?:\.exe)?$/i;
const CALLING = /^(?:@?call|&|exec|wine)$/i;
const SHELL_SYNTAX = /^(?:\|\|?|&&?|;|#|\d?>.*)$/;
/** The script's own folder, as cmd and PowerShell write it. */
const OWN_FOLDER = /%~dp0[\\/]?|\$PSScriptRoot[\\/]/gi;
const ARGUMENT = /^(?:--?|\/|@)[A-Za-z]|\.(?:hlsli?|fx)$/i;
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

/** Undefined for a line that starts neither dxc nor fxc. */
function compilerLine({ line, words }: WrittenCommand): WrittenCommand | undefined {
  const [program = '', ...rest] = CALLING.test(words[0] ?? '') ? words.slice(1) : words;
  if (!COMPILER.test(program)) return undefined;
  const end = rest.findIndex((word) => SHELL_SYNTAX.test(word));
  const args = rest.slice(0, end < 0 ? undefined : end).map((word) => word.replace(OWN_FOLDER, './'));
  return { line, words: args, program: programNamed(program) };
}

/** The lines of a build script that start dxc or fxc by name. The script is read, never run. */
export function commandsOfScript(text: string): WrittenCommand[] {
  if (!/[df]xc/i.test(text)) return [];
  return logicalLines(text).flatMap((line) => compilerLine(line) ?? []);
}

/** One command on each line if several lines name a profile, else one command in all, as in a response file. */
export function commandsOfOptionFile(text: string): WrittenCommand[] {
  const lines = logicalLines(text)
    .map((line) => compilerLine(line) ?? line)
    .filter(({ words }) => words.length > 0);
  const [first] = lines;
  if (!first || lines.filter(({ words }) => words.some((word) => PROFILE_OPTION.test(word))).length > 1) return lines;
  return [{ ...first, words: lines.flatMap(({ words }) => words) }];
}

/** Tells options from prose, which may mention them: the text starts with an option, a source or a compiler. */
export function looksLikeOptions(text: string): boolean {
  const start = linesOf(text.slice(0, 65_536)).find((line) => line.trim() && !COMMENT.test(line)) ?? '';
  const words = splitResponseFile(start);
  return compilerLine({ line: 1, words }) !== undefined || ARGUMENT.test(words[0] ?? '');
}

/** Whether some line starts another program, as in a log or in what `ninja -t commands` prints. */
export function hasOtherCommands(text: string): boolean {
  return logicalLines(text).some((line) => {
    const [first = '', second] = line.words;
    const isProgram = first.startsWith('/') ? /^\/[\w.-]+\//.test(first) : !ARGUMENT.test(first);
    return second !== undefined && isProgram && !/\.(?:hlsli?|fx)$|^[a-z]+_\d/i.test(first) && !compilerLine(line);
  });
}
