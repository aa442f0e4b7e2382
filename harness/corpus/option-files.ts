import path from 'node:path';
import { hasOption, optionValue, parseDxcArguments, type DxcArguments } from '../dxc/arguments.js';
import { InputError } from '../support/errors.js';
import { isFile } from '../support/files.js';
import { portablePath } from './build-settings.js';
import type { BuildCommand } from './builds/command.js';
import { hasUnknown, pathValue, unknown } from './builds/values.js';
import { canonicalOptions } from './compile.js';
import { SHADER_EXTENSIONS, type FoundFile } from './corpus.js';
import { labelled } from './names.js';
import { commandsOfOptionFile, commandsOfScript, looksLikeOptions } from './option-files/commands.js';
import type { WrittenCommand } from './option-files/commands.js';

export const OPTION_EXTENSIONS = '.rsp .opt .opts .options .args .flags .dxc .fxc .cfg .txt'.split(' ');
/** Spares parsing a linker's response file, or a list of paths. */
const MENTIONS_SHADER = /\.(?:hlsl|fx)|[-/]T\s*"?[a-z]{2,7}_\d|@/i;
const PROFILE = /^(?:[vpghdcma]s|lib|fx|rootsig)(?:_\d|$)/;
const VARIABLE = /%\w+%|%[%~]\w+|%\d|![A-Za-z_]\w*!|\$[\w{(][\w)}]*/g;

const withoutExtension = (file: string): string => file.slice(0, file.length - path.extname(file).length);
const withUnknowns = (word: string): string => word.replace(VARIABLE, unknown);

/** `blur.rsp` and `blur.hlsl.rsp` both belong to `blur.hlsl`. */
export function neighbourOf(file: string): string | undefined {
  const stem = withoutExtension(file);
  if (SHADER_EXTENSIONS.has(path.extname(stem).toLowerCase()) && isFile(stem)) return stem;
  return [...SHADER_EXTENSIONS].flatMap((end) => [stem + end, stem + end.toUpperCase()]).find(isFile);
}

/** A source that is named alone is swept as it would be in its folder. */
export function optionFilesBeside({ file, name }: FoundFile): FoundFile[] {
  return OPTION_EXTENSIONS.flatMap((extension) => [
    { file: file + extension, name: name + extension, extension, isGiven: false },
    { file: withoutExtension(file) + extension, name: withoutExtension(name) + extension, extension, isGiven: false },
  ]).filter((candidate) => isFile(candidate.file));
}

/** Other compilers have option files too. A shader's has a profile, or names a source, or lies beside one. */
function isCompile(written: DxcArguments, neighbour: string | undefined): boolean {
  const source = written.inputs.at(-1) ?? neighbour ?? '';
  return PROFILE.test(optionValue(written, 'T') ?? '') || /\.(?:hlsli?|fx)$/i.test(source);
}

function parse({ line, words }: WrittenCommand, file: string): DxcArguments {
  try {
    const portable = words.map((word) => (word.startsWith('@') ? portablePath(word) : word));
    return parseDxcArguments(portable, path.dirname(file));
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${file}:${line}: ${error.message}`, error.remedy) : error;
  }
}

/** Each distinct command, named after the file, and after its own words where the file has several. */
function namedCommands(
  root: FoundFile,
  commands: readonly WrittenCommand[],
  isWanted: (written: DxcArguments) => boolean,
): BuildCommand[] {
  const { file } = root;
  const distinct = new Map<string, WrittenCommand & { hasVariable: boolean }>();
  for (const command of commands) {
    const written = parse(command, file);
    if (written.options.length === 0 || !isWanted(written)) continue;
    const words = [...written.inputs.map(portablePath), ...canonicalOptions(written)];
    const label = labelled(root.name, words);
    if (!distinct.has(label))
      distinct.set(label, { ...command, hasVariable: hasUnknown(withUnknowns(words.join(' '))) });
  }
  return [...distinct].map(([label, { line, words, program = 'dxc', hasVariable }]) => ({
    ...{ root, file, line, program, words: words.map(withUnknowns), cwd: pathValue(path.dirname(file)) },
    [hasVariable ? 'nameIfUnknown' : 'name']: distinct.size > 1 ? label : root.name,
  }));
}

/** The lines of a script that start dxc or fxc by name, as they stand. */
export function literalCommands(found: FoundFile, text: string): BuildCommand[] {
  return namedCommands(found, commandsOfScript(text), (written) => hasOption(written, 'T') || isCompile(written, ''));
}

/** The commands in a file of dxc's or FXC's arguments: a response file, a file beside a shader, or a list. */
export function optionFileCommands(found: FoundFile, text: string): BuildCommand[] {
  if (!looksLikeOptions(text)) return [];
  const neighbour = neighbourOf(found.file);
  if (!neighbour && !MENTIONS_SHADER.test(text)) return [];
  return namedCommands(found, commandsOfOptionFile(text), (written) => isCompile(written, neighbour)).map(
    (command) => ({ ...command, neighbour }),
  );
}
