import { readdirSync, realpathSync } from 'node:fs';
import { chmod, copyFile, stat } from 'node:fs/promises';
import path from 'node:path';
import { InputError } from '../support/errors.js';
import { isFile, isFolder, isInside } from '../support/files.js';
import { LIMITS } from '../support/limits.js';

const OWNER_MAY_WRITE = 0o200;

/** `start` and every file and folder below it, parents first. Links are followed, except those that loop. */
export function filesBelow(start: string): string[] {
  const found: string[] = [];
  const visit = (file: string, trail: readonly string[]): void => {
    if (found.length > LIMITS.archiveEntries) {
      throw new InputError(`${start} holds more than the limit of ${LIMITS.archiveEntries} files to copy.`);
    }
    if (isFile(file)) found.push(file);
    if (!isFolder(file)) return;
    const real = realpathSync(file);
    if (trail.some((open) => isInside(real, open))) return;
    found.push(file);
    for (const name of readdirSync(file)) visit(path.join(file, name), [...trail, real]);
  };
  visit(start, []);
  return found;
}

/** Some version control systems keep sources read-only; a test's own copy must not be. */
export async function copyFileWritable(from: string, to: string): Promise<void> {
  await copyFile(from, to);
  await chmod(to, (await stat(to)).mode | OWNER_MAY_WRITE);
}
