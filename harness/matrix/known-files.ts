import path from 'node:path';
import { acceptBreaks, isInReach, type KnownFile } from '../results/known.js';
import type { Cell, Results } from '../results/schema.js';
import { isFile } from '../support/files.js';
import { plural } from '../support/text.js';
import type { Root } from './workload.js';

export type { KnownFile };

const KNOWN_FAILURES = 'known-failures.yaml';

/** The file that was named, or else the place for one at each root. */
export function knownFiles(roots: readonly Root[], named: string | undefined): KnownFile[] {
  if (named !== undefined) return [{ file: path.resolve(named), prefix: '' }];
  // A root that is a file has no prefix, so names alone cannot keep the tests of several roots apart.
  return roots.map(({ folder, prefix }) => ({
    file: path.join(folder, KNOWN_FAILURES),
    prefix,
    folder: roots.length > 1 ? folder : undefined,
  }));
}

export function existing(files: readonly KnownFile[]): KnownFile[] {
  return files.filter(({ file }) => isFile(file));
}

function nearestFirst(left: KnownFile, right: KnownFile): number {
  return right.prefix.length - left.prefix.length || right.file.length - left.file.length;
}

/** Each break goes into one file: the nearest of those that may cover it. */
export async function acceptInto(
  files: readonly KnownFile[],
  results: Results,
  note: (text: string) => void,
): Promise<void> {
  let { cells } = results;
  for (const known of files.toSorted(nearestFirst)) {
    const isOwn = (cell: Cell): boolean => cell.test.startsWith(known.prefix) && isInReach(known, cell.file);
    const count = await acceptBreaks(known.file, { ...results, cells: cells.filter(isOwn) }, known.prefix);
    cells = cells.filter((cell) => !isOwn(cell));
    if (count > 0) note(`Added ${plural(count, 'break')} to ${known.file}. Give each entry its reason.`);
  }
}
