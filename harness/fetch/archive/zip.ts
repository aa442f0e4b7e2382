import { randomUUID } from 'node:crypto';
import path from 'node:path';
import extract from 'extract-zip';
import { messageOf } from '../../support/errors.js';
import { Refusal } from '../faults.js';
import { Budget, checkEntryCount, type UnpackOptions, type Unpacked } from './budget.js';

interface ZipEntry {
  fileName: string;
  uncompressedSize: number;
  externalFileAttributes: number;
}

const TYPE_MASK = 0o170000;
const LINK_TYPE = 0o120000;

export async function unpackZip(archive: string, folder: string, options: UnpackOptions): Promise<Unpacked> {
  const budget = options.budget ?? new Budget();
  const unpacked: Unpacked = [];
  const onEntry = (entry: ZipEntry, zip: { entryCount: number }): void => {
    options.signal?.throwIfAborted();
    checkEntryCount(zip.entryCount);
    const name = budget.admit(entry.fileName, entry.uncompressedSize);
    // extract-zip would make the link and then write through it (CVE-2026-56876).
    if (((entry.externalFileAttributes >>> 16) & TYPE_MASK) === LINK_TYPE) {
      throw new Refusal(`its entry ${JSON.stringify(name)} is a link`);
    }
    // extract-zip has no filter, but writes where the entry says after this call, and nothing for a folder.
    const isWanted = !name.endsWith('/') && options.wanted(name);
    entry.fileName = isWanted ? randomUUID() : './';
    entry.externalFileAttributes = 0;
    if (isWanted) unpacked.push({ name, file: path.join(folder, entry.fileName) });
  };
  try {
    await extract(archive, { dir: folder, onEntry });
  } catch (error) {
    // yauzl refuses these names before the callback sees them.
    const [, name] = /^(?:invalid relative path|absolute path): (.*)/s.exec(messageOf(error)) ?? [];
    throw name ? new Refusal(`its entry ${JSON.stringify(name)} leaves the archive's folder`) : error;
  }
  return unpacked;
}
