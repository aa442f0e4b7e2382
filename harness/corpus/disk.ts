import { existsSync, readdirSync, type Dirent } from 'node:fs';
import path from 'node:path';
import { isFile } from '../support/files.js';
import { once, remember } from '../support/once.js';
import { byName } from '../support/order.js';

/** No file system has longer paths, and each part of one costs a look at the disk. */
export const LONGEST_PATH = 4_096;

/** How many folders two paths have in common, from the root on. */
export function sharedStart(left: string, right: string): number {
  const [ours, theirs] = [left.split(path.sep), right.split(path.sep)];
  const difference = ours.findIndex((part, index) => part !== theirs[index]);
  return difference < 0 ? ours.length : difference;
}

/** Finds files as Windows does, whatever their case, on every system: most build files are written there. */
export class Disk {
  private readonly listings = new Map<string, Dirent[]>();
  private readonly exact = once(() => new Set(this.swept));
  private readonly byBaseName = once(() => {
    const index = new Map<string, string[]>();
    for (const file of this.swept) remember(index, path.basename(file).toLowerCase(), () => []).push(file);
    return index;
  });

  /** `swept` are the files below the swept paths. Their spelling is the one that cells and claims use. */
  constructor(private readonly swept: readonly string[] = []) {}

  entriesOf(folder: string): Dirent[] {
    return remember(this.listings, folder, () => {
      try {
        return readdirSync(folder, { withFileTypes: true }).sort(byName);
      } catch {
        // To a build, a folder that cannot be listed is empty.
        return [];
      }
    });
  }

  /** A file or folder, as it is spelled on disk. The exact spelling wins where there are several. */
  find(file: string): string | undefined {
    if (this.exact().has(file)) return file;
    const folded = file.toLowerCase();
    const swept = this.sweptNamed(path.basename(file)).find((other) => other.toLowerCase() === folded);
    if (swept !== undefined) return swept;
    if (existsSync(file)) return file;
    const folder =
      path.dirname(file) === file || file.length > LONGEST_PATH ? undefined : this.find(path.dirname(file));
    if (folder === undefined) return undefined;
    const entry = this.entriesOf(folder).find(({ name }) => name.toLowerCase() === path.basename(folded));
    return entry && path.join(folder, entry.name);
  }

  findFile(file: string): string | undefined {
    const found = this.find(file);
    return found !== undefined && isFile(found) ? found : undefined;
  }

  sweptNamed(baseName: string): readonly string[] {
    return this.byBaseName().get(baseName.toLowerCase()) ?? [];
  }
}
