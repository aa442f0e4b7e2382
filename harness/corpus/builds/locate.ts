import path from 'node:path';
import { withForwardSlashes } from '../../support/files.js';
import { portablePath } from '../build-settings.js';
import { sharedStart, type Disk } from '../disk.js';
import type { SweepOptions } from '../shader.js';
import type { BuildCommand } from './command.js';
import { folderOfPath, hasUnknown, isRooted, joinPaths, nativePath, pathValue, unprotect } from './values.js';

/** What a cell says of a source that `isMoved`. */
export const MOVED_SOURCE = 'its source is the file whose path ends as the build writes it';

export interface LocatedFile {
  file: string;
  /** The folder that relative paths in the same command start at, if that is known. */
  cwd?: string;
  /** It is not where the command says, and was found by the end of its path. */
  isMoved?: boolean;
}

function sharedEnd(left: readonly string[], right: readonly string[]): number {
  let count = 0;
  while (count < left.length && left.at(-1 - count)?.toLowerCase() === right.at(-1 - count)?.toLowerCase()) count++;
  return count;
}

/** The folders and name at the end of a path, as far back as they are known. */
function knownEnd(written: string): string[] {
  const parts = path.posix.normalize(written).split('/');
  const end = parts.slice(parts.findLastIndex((part) => part === '..' || part === '' || hasUnknown(part)) + 1);
  // `$(Root)shaders/a.hlsl` and `$(Folder)a.hlsl` hold a slash in the variable.
  const glued = /[^\ue001]+$/.exec(parts.at(-1 - end.length) ?? '');
  return (glued?.index === 0 || !glued || !/^\w/.test(glued[0]) ? end : [glued[0], ...end]).map(unprotect);
}

/** The swept file whose path ends most like the written one, and then lies nearest to the build file. */
function byEndOfPath(written: string, file: string, disk: Disk): string | undefined {
  const end = knownEnd(written);
  const [best, second] = disk
    .sweptNamed(end.at(-1) ?? '')
    .map((other) => ({ other, shared: sharedEnd(end, other.split(path.sep)), near: sharedStart(file, other) }))
    .filter(({ shared }) => isRooted(written) || shared === end.length)
    .sort((left, right) => right.shared - left.shared || right.near - left.near);
  return second && second.shared === best?.shared && second.near === best.near ? undefined : best?.other;
}

/** Finds a file that a command names, although the build may run in another folder, or ran on another machine. */
export function locateFile(
  word: string,
  command: Pick<BuildCommand, 'file' | 'cwd'>,
  disk: Disk,
  { includeFolders }: SweepOptions,
): LocatedFile | undefined {
  const written = portablePath(word);
  const own = pathValue(path.dirname(command.file));
  const at = (folder: string, relative: string): string | undefined => {
    const native = nativePath(joinPaths(folder, relative));
    return native === undefined ? undefined : disk.findFile(native);
  };
  for (const cwd of [command.cwd, own]) {
    const file = at(cwd, written);
    if (file !== undefined) return { file, cwd };
  }
  const given = includeFolders.map((folder) => at(pathValue(folder), written)).find(Boolean);
  if (given !== undefined) return { file: given, cwd: command.cwd };
  const end = isRooted(written) ? knownEnd(written).slice(-64) : [];
  const moved =
    byEndOfPath(written, command.file, disk) ??
    end
      .flatMap((_, from) => includeFolders.map((root) => at(pathValue(root), end.slice(from).join('/'))))
      .find(Boolean);
  return moved === undefined ? undefined : { file: moved, isMoved: true };
}

/** Another path of the same command. Where the source has moved, what lay around it has moved too. */
export function locateBeside(
  word: string,
  source: LocatedFile & { written: string },
  command: BuildCommand,
  disk: Disk,
): string | undefined {
  const value = joinPaths(source.cwd ?? command.cwd, word);
  const native = nativePath(value);
  const direct = native === undefined ? undefined : disk.find(native);
  if (!source.isMoved || (direct !== undefined && isRooted(portablePath(word)))) return direct ?? native;
  const from = folderOfPath(joinPaths(command.cwd, source.written));
  const relative = path.posix.relative(`/${from}`, `/${value}`);
  const moved = nativePath(joinPaths(withForwardSlashes(path.dirname(source.file)), relative));
  return (moved === undefined ? undefined : disk.find(moved)) ?? direct ?? native;
}
