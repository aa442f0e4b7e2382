import path from 'node:path';
import { hasOption, optionValue, parseDxcArguments, type DxcArguments } from '../dxc/arguments.js';
import { InputError } from '../support/errors.js';
import { isFile } from '../support/files.js';
import { portablePath } from './build-settings.js';
import { canonicalOptions, shaderOf } from './compile.js';
import { SHADER_EXTENSIONS, isSource, joinReadings, textOrFault, unusable } from './corpus.js';
import type { Corpus, FoundFile, Reading } from './corpus.js';
import { labelled } from './names.js';
import { commandsOfOptionFile, commandsOfScript, looksLikeOptions } from './option-files/commands.js';
import { resolveCommand, type Context } from './option-files/resolve.js';
import type { SweepOptions } from './shader.js';

interface Command {
  line: number;
  written: DxcArguments;
}

const OPTION_EXTENSIONS = ['.rsp', '.opt', '.opts', '.options', '.args', '.flags', '.dxc', '.fxc', '.cfg', '.txt'];
const SCRIPT_EXTENSIONS = ['.bat', '.cmd', '.ps1', '.sh'];
/** Spares parsing a linker's response file, or a list of paths. */
const MENTIONS_SHADER = /\.(?:hlsl|fx)|[-/]T\s*"?[a-z]{2,7}_\d|@/i;
const PROFILE = /^(?:[vpghdcma]s|lib|fx|rootsig)(?:_\d|$)/;

const withoutExtension = (file: string): string => file.slice(0, file.length - path.extname(file).length);

/** `blur.rsp` and `blur.hlsl.rsp` both belong to `blur.hlsl`. */
function neighbourOf(file: string): string | undefined {
  const stem = withoutExtension(file);
  if (SHADER_EXTENSIONS.has(path.extname(stem).toLowerCase()) && isFile(stem)) return stem;
  return [...SHADER_EXTENSIONS].flatMap((end) => [stem + end, stem + end.toUpperCase()]).find(isFile);
}

/** A source that is named alone is swept as it would be in its folder. */
function optionFilesBeside({ file, name }: FoundFile): FoundFile[] {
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

function commandsIn({ file, extension }: FoundFile, text: string, { cwd, neighbour }: Context): Command[] {
  const isScript = SCRIPT_EXTENSIONS.includes(extension);
  if (!isScript && !(looksLikeOptions(text) && (neighbour || MENTIONS_SHADER.test(text)))) return [];
  return (isScript ? commandsOfScript(text) : commandsOfOptionFile(text))
    .map(({ line, words }) => {
      try {
        const portable = words.map((word) => (word.startsWith('@') ? portablePath(word) : word));
        return { line, written: parseDxcArguments(portable, cwd) };
      } catch (error) {
        throw error instanceof InputError ? new InputError(`${file}:${line}: ${error.message}`, error.remedy) : error;
      }
    })
    .filter(({ written }) => written.options.length > 0)
    .filter(({ written }) => (isScript && hasOption(written, 'T')) || isCompile(written, neighbour));
}

function readOptionFile(found: FoundFile, options: SweepOptions): Reading | undefined {
  const { file, name } = found;
  const neighbour = SCRIPT_EXTENSIONS.includes(found.extension) ? undefined : neighbourOf(file);
  const context = { cwd: path.dirname(file), neighbour, options };
  const text = textOrFault(file);
  if (typeof text !== 'string')
    return neighbour ? { shaders: [unusable(found, 'unreadable', text.message)], claimed: [file] } : undefined;
  const distinct = new Map<string, Command>();
  for (const command of commandsIn(found, text, context)) {
    const { inputs } = command.written;
    const label = labelled(name, [...inputs.map(portablePath), ...canonicalOptions(command.written)]);
    if (!distinct.has(label)) distinct.set(label, command);
  }
  return joinReadings(
    [...distinct].map(([label, { line, written }]) => {
      const place = { name: distinct.size > 1 ? label : name, file, line };
      const resolved = resolveCommand(written, context);
      if ('reason' in resolved) return { shaders: [unusable(place, resolved.why, resolved.reason)], claimed: [file] };
      // A build for Vulkan says nothing of the source's DXIL, so the source is still swept by itself.
      const claimed = hasOption(written, 'spirv') ? [file] : [file, resolved.source];
      return { shaders: [shaderOf(place, resolved.command, context.cwd)], claimed };
    }),
  );
}

/** Files of dxc's or FXC's arguments: response files, files beside a shader, lists of commands and build scripts. */
export const optionFiles: Corpus = (files, options) => {
  const extensions = new Set([...OPTION_EXTENSIONS, ...SCRIPT_EXTENSIONS]);
  const candidates = [
    ...files.filter((found) => found.isGiven && isSource(found)).flatMap(optionFilesBeside),
    ...files.filter((found) => extensions.has(found.extension) || (found.isGiven && !isSource(found))),
  ];
  const once = new Map(candidates.map((found) => [found.file, found]));
  return joinReadings([...once.values()].map((found) => readOptionFile(found, options)));
};
