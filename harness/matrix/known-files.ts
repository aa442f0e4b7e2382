import path from 'node:path';
import { acceptBreaks } from '../results/known.js';
import type { Results } from '../results/schema.js';
import { isFile } from '../support/files.js';
import { plural } from '../support/text.js';
import type { Root } from './workload.js';

const KNOWN_FAILURES = 'known-failures.yaml';

export interface KnownFile {
  file: string;
  prefix: string;
}

/** The file that was named, or else the place for one at each root. */
export function knownFiles(roots: readonly Root[], named: string | undefined): KnownFile[] {
  if (named !== undefined) return [{ file: path.resolve(named), prefix: '' }];
  return roots.map(({ folder, prefix }) => ({ file: path.join(folder, KNOWN_FAILURES), prefix }));
}

export function existing(files: readonly KnownFile[]): KnownFile[] {
  return files.filter(({ file }) => isFile(file));
}

export async function acceptInto(
  files: readonly KnownFile[],
  results: Results,
  note: (text: string) => void,
): Promise<void> {
  let { cells } = results;
  for (const { file, prefix } of files.toSorted((left, right) => right.prefix.length - left.prefix.length)) {
    const count = await acceptBreaks(file, { ...results, cells }, prefix);
    cells = cells.filter(({ test }) => !test.startsWith(prefix));
    if (count > 0) note(`Added ${plural(count, 'break')} to ${file}. Give each entry its reason.`);
  }
}
