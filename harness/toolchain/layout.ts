import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { NATIVE_PLATFORM, platformOfBinary } from '../host/platform.js';
import { FILE_NAMES, type Platform } from '../manifest/manifest.js';
import { InputError } from '../support/errors.js';
import { isFile, isFolder } from '../support/files.js';

/** The parts of one build or release of DXC. */
export interface Layout {
  platform: Platform;
  executable?: string;
  library?: string;
  /** The external validator that was built or shipped with it. */
  current?: string;
  sourceTree?: string;
  /** The executable is a script, which may do anything: nothing beside it is taken to be its own. */
  isScript: boolean;
}

const CONFIGURATIONS = ['Release', 'RelWithDebInfo', 'MinSizeRel', 'Debug'];
const BINARY_FOLDERS = ['.', 'bin', 'bin/x64', 'x64', ...CONFIGURATIONS.map((name) => `${name}/bin`)];
const LIBRARY_NAME = /\.(dll|so(\.\d+)*)$/i;
const PLATFORM_ORDER: Platform[] = NATIVE_PLATFORM === 'windows' ? ['windows', 'linux'] : ['linux', 'windows'];
/** From `<build>/Debug/bin` up to `<build>`. */
const LEVELS_BELOW_BUILD = 2;

function beside(file: string, name: string): string | undefined {
  const folder = path.dirname(file);
  // The Linux archive of 1.7.2212 has bin/x64 and lib/x64.
  const places = path.basename(folder) === 'x64' ? ['../../lib/x64', '../../bin/x64'] : [];
  return ['.', '../lib', '../bin', ...places].map((place) => path.join(folder, place, name)).find(isFile);
}

function sourceTreeAbove(file: string): string | undefined {
  let folder = path.dirname(file);
  for (let level = 0; level <= LEVELS_BELOW_BUILD; level++, folder = path.dirname(folder)) {
    const cache = path.join(folder, 'CMakeCache.txt');
    if (!isFile(cache)) continue;
    const text = readFileSync(cache, 'utf8');
    // DXC may be one part of a larger project, which is then the home directory.
    return (/^LLVM_SOURCE_DIR:\w+=(.*?)\r?$/m.exec(text) ?? /^CMAKE_HOME_DIRECTORY:\w+=(.*?)\r?$/m.exec(text))?.[1];
  }
  return undefined;
}

/** A Visual Studio build may hold several configurations: the one built last is the one being worked on. */
function findInFolder(folder: string): string {
  const places = [...BINARY_FOLDERS, 'lib', 'lib/x64'].map((place) => path.join(folder, place));
  for (const part of ['dxc', 'compiler'] as const) {
    for (const platform of PLATFORM_ORDER) {
      const builtAt = (file: string): number => statSync(beside(file, FILE_NAMES[platform].compiler) ?? file).mtimeMs;
      const found = places.map((place) => path.join(place, FILE_NAMES[platform][part])).filter(isFile);
      const [newest] = found.sort((left, right) => builtAt(right) - builtAt(left));
      if (newest) return newest;
    }
  }
  throw new InputError(
    `${folder} holds no dxc and no dxcompiler library, in itself or in ${BINARY_FOLDERS.slice(1).join(', ')} or lib.`,
    'Build the target dxc there, or name the executable itself.',
  );
}

export function isLibraryName(file: string): boolean {
  return LIBRARY_NAME.test(file);
}

/** Finds a compiler's parts from its executable, its library, or a build or release folder. */
export function findLayout(target: string): Layout {
  if (!existsSync(target)) throw new InputError(`${target} does not exist.`, 'Check the path given for the compiler.');
  const named = isFolder(target) ? findInFolder(target) : target;
  const built = platformOfBinary(named);
  if (!built) {
    if (isLibraryName(named)) throw new InputError(`${named} is not a library.`, 'Check that it was copied whole.');
    return { platform: NATIVE_PLATFORM, executable: named, isScript: true };
  }
  // A link on PATH leads to the folder that holds the rest.
  const anchor = beside(named, FILE_NAMES[built].compiler) ? named : realpathSync(named);
  const names = FILE_NAMES[built];
  return {
    platform: built,
    executable: isLibraryName(named) ? beside(named, names.dxc) : anchor,
    library: isLibraryName(named) ? named : beside(anchor, names.compiler),
    current: beside(anchor, names.validator),
    sourceTree: sourceTreeAbove(anchor),
    isScript: false,
  };
}
