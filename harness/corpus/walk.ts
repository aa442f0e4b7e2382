import { existsSync, readdirSync, realpathSync, type Dirent } from 'node:fs';
import path from 'node:path';
import { InputError, codeOf, messageOf } from '../support/errors.js';
import { isFile, isFolder, isInside } from '../support/files.js';
import { byName, compareText } from '../support/order.js';
import { shortestTails } from '../support/path-tails.js';
import { unusable, type FoundFile } from './corpus.js';
import type { UnusableShader } from './shader.js';

interface Place {
  file: string;
  name: string;
}

const SKIPPED_FOLDERS = new Set(['.git', '.hg', '.svn', 'node_modules']);

/** Each path's own name, with as many of its parents as it takes to tell it from the others. */
export function namesOfPaths(paths: readonly string[]): Place[] {
  const tails = shortestTails(paths, 'equal');
  return paths.map((file) => ({
    file,
    name: paths.length === 1 && isFolder(file) ? '' : (tails.get(file) ?? []).join('/'),
  }));
}

/** Such a link is a loop, and from above the given folder it would pull in all the neighbours. */
function leadsUpwards(link: string): boolean {
  return isInside(realpathSync(link), realpathSync(path.dirname(link)));
}

class Walk {
  readonly files = new Map<string, FoundFile>();
  readonly unreadable: UnusableShader[] = [];
  /** Linked folders wait until the real ones are done, so that a file is known by its own name. */
  readonly linkedFolders: Place[] = [];
  private readonly visited = new Set<string>();

  addFile({ file, name }: Place, isGiven: boolean): void {
    const known = this.files.get(file);
    if (known) known.isGiven ||= isGiven;
    else this.files.set(file, { file, name, extension: path.extname(file).toLowerCase(), isGiven });
  }

  addFolder(folder: Place): void {
    const fileStart = path.join(folder.file, path.sep);
    const nameStart = folder.name && `${folder.name}/`;
    for (const entry of this.entriesOf(folder)) {
      const place = { file: fileStart + entry.name, name: nameStart + entry.name };
      if (SKIPPED_FOLDERS.has(entry.name)) continue;
      if (entry.isDirectory()) this.addFolder(place);
      else if (entry.isFile()) this.addFile(place, false);
      else if (entry.isSymbolicLink()) this.addLink(place);
    }
  }

  private addLink(link: Place): void {
    if (isFolder(link.file)) this.linkedFolders.push(link);
    // A dangling link is kept: if it has a shader's name, its reader says that it cannot be read.
    else if (isFile(link.file) || !existsSync(link.file)) this.addFile(link, false);
  }

  private entriesOf(folder: Place): Dirent[] {
    try {
      const real = realpathSync(folder.file);
      if (this.visited.has(real)) return [];
      this.visited.add(real);
      return readdirSync(folder.file, { withFileTypes: true }).sort(byName);
    } catch (error) {
      const reason = `The folder cannot be read (${codeOf(error) ?? messageOf(error)}).`;
      this.unreadable.push(unusable({ ...folder, name: `${folder.name || '.'}/` }, 'unreadable', reason));
      return [];
    }
  }
}

/** Every file at or below the paths, once, whatever the order of the paths and however they overlap. */
export function findFiles(paths: readonly string[]): { files: FoundFile[]; unreadable: UnusableShader[] } {
  const walk = new Walk();
  for (const given of namesOfPaths([...new Set(paths.map((file) => path.resolve(file)))].sort(compareText))) {
    if (isFolder(given.file)) walk.addFolder(given);
    else if (isFile(given.file)) walk.addFile(given, true);
    else {
      throw new InputError(
        `${given.file} ${existsSync(given.file) ? 'is neither a file nor a folder' : 'does not exist'}.`,
        'Name a folder of shaders or tests, a ShaderMake config, an option file or a compiled shader.',
      );
    }
  }
  for (const link of walk.linkedFolders) if (!leadsUpwards(link.file)) walk.addFolder(link);
  return { files: [...walk.files.values()].sort(byName), unreadable: walk.unreadable };
}
