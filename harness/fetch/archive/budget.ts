import path from 'node:path';
import { LIMITS, formatBytes } from '../../support/limits.js';
import { formatCount } from '../../support/text.js';
import { Refusal } from '../faults.js';

export interface UnpackOptions {
  /** Is given each entry's name, with forward slashes and no leading `./`. */
  wanted: (name: string) => boolean;
  signal?: AbortSignal;
  /** Shared by archives that lie inside one another. */
  budget?: Budget;
}

/** Entry names, each with the file that holds its content. No file is named after its entry. */
export type Unpacked = { name: string; file: string }[];

export function checkEntryCount(count: number): void {
  if (count <= LIMITS.archiveEntries) return;
  throw new Refusal(`it has more entries than the limit of ${formatCount(LIMITS.archiveEntries)}`);
}

export function checkArchiveSize(bytes: number): void {
  if (bytes > LIMITS.archiveBytes) throw new Refusal(`it is above the limit of ${formatBytes(LIMITS.archiveBytes)}`);
}

/** Counts an archive's entries, wanted or not, against the limits. */
export class Budget {
  private entries = 0;
  private bytes = 0;

  /** Gives the entry's name in its plain form, or refuses the archive. */
  admit(rawName: string, size: number): string {
    checkEntryCount(++this.entries);
    this.bytes += size;
    if (this.bytes > LIMITS.unpackedBytes) {
      throw new Refusal(`it unpacks to more than the limit of ${formatBytes(LIMITS.unpackedBytes)}`);
    }
    const name = rawName.replaceAll('\\', '/');
    if (/^(\/|[a-z]:)/i.test(name) || name.split('/').includes('..')) {
      throw new Refusal(`its entry ${JSON.stringify(rawName)} leaves the archive's folder`);
    }
    return path.posix.normalize(name);
  }
}
