import { siteKey, type BuildCommand } from './builds/command.js';
import { kindOfBuildFile, type BuildFile } from './builds/kinds.js';
import { commandsOfLog } from './builds/log.js';
import type { Described } from './builds/naming.js';
import { settle } from './builds/settle.js';
import { isSource, textOrFault, unusable, type FoundFile, type Reading } from './corpus.js';
import { Disk } from './disk.js';
import { ReadError } from './limits.js';
import { OPTION_EXTENSIONS, literalCommands, neighbourOf, optionFileCommands } from './option-files.js';
import { optionFilesBeside } from './option-files.js';
import { hasOtherCommands } from './option-files/commands.js';
import type { SweepOptions, UnusableShader } from './shader.js';

const LOG_EXTENSIONS = new Set(['.log', '.txt', '.ninja']);
/** Other JSON files are many, and large. */
const COMMAND_DATABASE = /commands[^/]*\.json$/i;
const MENTIONS_SHADERS = /[df]xc|hlsl|\.fx\b|VS_SHADER|[-/]T\s*"?[a-z]{2,3}_\d/i;

/** A command that stands in its file as it is gives its name to what following the file finds on its line. */
function withNames(followed: readonly BuildCommand[], literals: readonly BuildCommand[]): BuildCommand[] {
  const unused = new Map(literals.map((literal) => [siteKey(literal), literal]));
  const named = new Map<BuildCommand, BuildCommand>();
  // A script that is read by itself comes before the same script as another calls it.
  for (const command of followed.filter(({ root, file }) => root.file === file).concat(followed)) {
    const literal = unused.get(siteKey(command));
    if (literal) named.set(command, { ...command, name: literal.name, nameIfUnknown: literal.nameIfUnknown });
    unused.delete(siteKey(command));
  }
  return [...followed.map((command) => named.get(command) ?? command), ...unused.values()];
}

function commandsOfText(found: FoundFile, text: string): BuildCommand[] | ReadError {
  const { extension, isGiven, name } = found;
  const listed = OPTION_EXTENSIONS.includes(extension) || isGiven ? optionFileCommands(found, text) : [];
  const mayBeLog = LOG_EXTENSIONS.has(extension) || COMMAND_DATABASE.test(name) || isGiven;
  const logged = mayBeLog && (listed.length === 0 || hasOtherCommands(text)) ? commandsOfLog(found, text) : [];
  if (logged instanceof ReadError) return logged;
  if (logged.length === 0) return listed;
  const lines = new Set(logged.map(({ line }) => line));
  return withNames(
    logged,
    listed.filter(({ line }) => lines.has(line)),
  );
}

function mayHoldCommands(found: FoundFile): boolean {
  const { extension, isGiven, name } = found;
  if (isGiven) return !isSource(found);
  return OPTION_EXTENSIONS.includes(extension) || LOG_EXTENSIONS.has(extension) || COMMAND_DATABASE.test(name);
}

/** What builds say: projects, scripts, CMake, option files and logs. They are read, and nothing in them is run. */
export async function readBuilds(
  files: readonly FoundFile[],
  allFiles: readonly FoundFile[],
  options: SweepOptions,
): Promise<Reading & { described: Described[] }> {
  const beside = files.filter((found) => found.isGiven && isSource(found)).flatMap(optionFilesBeside);
  const listed: BuildCommand[][] = [];
  const literals: BuildCommand[][] = [];
  const buildFiles: BuildFile[] = [];
  const faults: UnusableShader[] = [];
  for (const found of new Map([...beside, ...files].map((one) => [one.file, one])).values()) {
    if (!kindOfBuildFile(found, '') && !mayHoldCommands(found)) continue;
    const text = textOrFault(found.file);
    const kind = kindOfBuildFile(found, typeof text === 'string' ? text : '');
    if (typeof text !== 'string') {
      const isNeeded = kind !== undefined || found.isGiven || neighbourOf(found.file) !== undefined;
      if (isNeeded) faults.push(unusable(found, 'unreadable', text.message));
    } else if (!kind) {
      const commands = commandsOfText(found, text);
      if (commands instanceof ReadError) faults.push(unusable(found, 'unreadable', commands.reason));
      else listed.push(commands);
    } else {
      buildFiles.push({ ...found, kind, text, mentionsShaders: MENTIONS_SHADERS.test(text) });
      if (kind !== 'msbuild' && kind !== 'cmake') literals.push(literalCommands(found, text));
    }
  }
  const disk = new Disk(options.files);
  // The interpreters are loaded only for a tree that has something for them.
  const followed = buildFiles.some(({ mentionsShaders }) => mentionsShaders)
    ? await (await import('./builds/follow.js')).followBuilds(buildFiles, disk)
    : { commands: [], faults: [] };
  const commands = [...listed.flat(), ...withNames(followed.commands, literals.flat())];
  const { shaders, claimed, described } = await settle(commands, allFiles, disk, options);
  const all = [...shaders, ...faults, ...followed.faults];
  const read = [...commands.flatMap(({ file, root }) => [file, root.file]), ...all.map(({ file }) => file)];
  return { shaders: all, claimed: [...claimed, ...read], described };
}
