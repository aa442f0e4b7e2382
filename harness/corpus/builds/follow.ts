import path from 'node:path';
import { mapWithPauses } from '../../support/pauses.js';
import { linesOf, unusable } from '../corpus.js';
import type { Disk } from '../disk.js';
import type { UnusableShader } from '../shader.js';
import { interpretBatch } from './batch/interpret.js';
import { cmakeInterpreter } from './cmake/interpret.js';
import { LOG_HINT, type BuildCommand } from './command.js';
import { explore } from './explore.js';
import { EXTENSIONS, isCMakeLists, type BuildFile, type BuildKind } from './kinds.js';
import { interpretPowerShell } from './powershell/interpret.js';
import { interpretShell } from './shell/interpret.js';
import type { Interpreter, Shared } from './trace.js';

const SCRIPTS = { batch: interpretBatch, shell: interpretShell, powershell: interpretPowerShell };
const IMPORTED = new Set(['.props', '.targets', '.vcxitems', '.cmake', '.psm1']);
/** A line that starts with a variable named after the compiler, and gives it a profile. */
const STARTS_COMPILER = /^[\s@&(]*(?:call\s+)?"?[%!$]\{?\w*[df]xc.*\s"?[-/]T/i;
const MORE_MODES = 'It has more modes than a sweep reads, and the others may compile more.';

/** A file may leave all that it has to do with shaders to one that it calls or imports. */
function leadsToShaders(files: readonly BuildFile[]): Set<BuildFile> {
  const leading = new Set(files.filter(({ mentionsShaders }) => mentionsShaders));
  // CMake is the slowest to follow, and the scripts that it might start are read by themselves anyway.
  const usesCMake = [...leading].some(({ kind }) => kind === 'cmake');
  const others = files.filter((one) => !leading.has(one) && (usesCMake || one.kind !== 'cmake'));
  const rest = new Map(others.map((one) => [one, one.text.toLowerCase()]));
  const stems = new Set<string>();
  for (const { file } of leading) {
    const stem = isCMakeLists(file) ? 'add_subdirectory' : path.parse(file).name.toLowerCase();
    if (stems.has(stem)) continue;
    stems.add(stem);
    for (const [other, text] of rest) if (text.includes(stem) && rest.delete(other)) leading.add(other);
  }
  // A list file may do no more than call a helper that its parent defined.
  for (const [other, text] of rest) if (other.kind === 'cmake' && text.includes('shader')) leading.add(other);
  return leading;
}

/** Callers come before what they call: parents before children, and projects before the files that they import. */
function orderOf({ file, extension }: BuildFile): number {
  return (IMPORTED.has(extension) ? 1e6 : 0) + file.split(path.sep).length;
}

/** So that a construct which is not understood cannot hide a script's compiles without a word. */
function unreached(script: BuildFile): UnusableShader[] {
  const line = linesOf(script.text).findIndex((text) => STARTS_COMPILER.test(text.slice(0, 2000))) + 1;
  const reason = 'It starts a compiler on this line, and no way through the script was found that gets there.';
  return line > 0 ? [{ ...unusable({ ...script, line }, 'unknown-command', reason), hint: LOG_HINT }] : [];
}

/** Follows each project, script and CMake tree to the compilers that it would start. */
export async function followBuilds(
  files: readonly BuildFile[],
  disk: Disk,
): Promise<{ commands: BuildCommand[]; faults: UnusableShader[] }> {
  const leading = [...leadsToShaders(files)].sort((left, right) => orderOf(left) - orderOf(right));
  const scripts = Object.entries(SCRIPTS).flatMap(([kind, interpret]) =>
    EXTENSIONS[kind as BuildKind].map((extension) => [extension, interpret] as const),
  );
  const shared: Shared = {
    disk,
    scripts: new Map(scripts),
    texts: new Map(files.map((one) => [one.file, one.text])),
  };
  const interpreters: Partial<Record<BuildKind, Interpreter>> = {
    ...SCRIPTS,
    cmake: cmakeInterpreter(leading),
    ...(leading.some(({ kind }) => kind === 'msbuild') && {
      msbuild: (await import('./msbuild/interpret.js')).msbuildInterpreter(),
    }),
  };
  const visited = new Set<string>();
  const faults: UnusableShader[] = [];
  const explored = await mapWithPauses(leading, (root) => {
    const { kind, file, extension, isGiven, mentionsShaders } = root;
    const interpret = interpreters[kind];
    const isScript = kind in SCRIPTS;
    // A script can be started by itself, whoever else calls it. A part of a project or a CMake tree cannot.
    const isPart = visited.has(file) || (IMPORTED.has(extension) && extension !== '.vcxitems' && !isGiven);
    if (!interpret || (isPart && !isScript)) return [];
    const exploration = explore(root, interpret, shared);
    for (const other of exploration.visited) visited.add(other);
    if (exploration.fault && (mentionsShaders || isGiven || !isScript))
      faults.push({ ...unusable(root, 'unreadable', exploration.fault.reason), hint: LOG_HINT });
    if (exploration.hasMoreModes && exploration.commands.length > 0) {
      const place = { file, name: `${root.name} [other modes]` };
      faults.push({ ...unusable(place, 'unknown-command', MORE_MODES), hint: LOG_HINT });
    }
    return exploration.commands;
  });
  const commands = explored.flat();
  const spoken = new Set([...commands, ...faults].map(({ file }) => file));
  const silent = leading.filter(({ kind, file }) => kind in SCRIPTS && !spoken.has(file));
  return { commands, faults: [...faults, ...silent.flatMap(unreached)] };
}
