import path from 'node:path';
import type { Manifest } from '../manifest/manifest.js';
import { InputError } from '../support/errors.js';
import { hashFile, isFolder, withForwardSlashes } from '../support/files.js';
import { Scratch } from '../support/scratch.js';
import { Budget } from '../fetch/archive/budget.js';
import { archiveFormat, readHead, unpack } from '../fetch/archive/unpack.js';
import { Refusal } from '../fetch/faults.js';
import { cannotRead, walkFiles } from '../fetch/walk.js';
import { recognise, type Binary } from './recognise.js';

export interface PackageContent {
  binaries: Binary[];
  /** What could not be looked into, and so may hide a validator. */
  unread: string[];
}

const ARCHIVE_DEPTH = 3;
/** A lone gzipped file, such as a manual page, begins like a gzipped tar. */
const TAR_NAME = /\.(tar|tgz|tar\.gz)$/i;

function headOf(file: string): Promise<Buffer> {
  return readHead(file).catch((error: unknown) => Promise.reject(cannotRead(file, error)));
}

class PackageSearch {
  readonly content: PackageContent = { binaries: [], unread: [] };
  private readonly budget = new Budget();

  constructor(
    private readonly manifest: Manifest,
    private readonly scratch: string,
    private readonly signal?: AbortSignal,
  ) {}

  /** A file inside the folder or archive that is audited. */
  async member(file: string, shownPath: string, depth: number): Promise<void> {
    this.signal?.throwIfAborted();
    const head = await headOf(file);
    const format = archiveFormat(head);
    try {
      if (format === 'zip' || (format === 'tar' && TAR_NAME.test(shownPath))) {
        return await this.archive(file, `${shownPath}!/`, depth + 1);
      }
      const binary = await recognise(this.manifest, file, shownPath, head);
      if (binary) this.content.binaries.push(binary);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.content.unread.push(`${shownPath} was not audited: ${error.message}.`);
    }
  }

  async archive(file: string, prefix: string, depth: number): Promise<void> {
    if (depth > ARCHIVE_DEPTH) throw new Refusal(`archives are nested deeper than the limit of ${ARCHIVE_DEPTH}`);
    const { budget, signal, content } = this;
    const first = content.binaries.length;
    for (const entry of await unpack(file, this.scratch, { wanted: () => true, budget, signal })) {
      await this.member(entry.file, prefix + entry.name, depth);
    }
    if (content.binaries.length === first) return;
    const release = await this.releaseOfArchive(file);
    for (const binary of content.binaries.slice(first)) binary.pinnedRelease ??= release;
  }

  private async releaseOfArchive(file: string): Promise<string | undefined> {
    const [sha256, sha512] = await Promise.all([hashFile(file), hashFile(file, 'sha512')]);
    return this.manifest.releases.find(({ assets }) =>
      Object.values(assets).some((asset) => asset.sha256 === sha256 || asset.sha512 === sha512),
    )?.name;
  }
}

async function searchFile(search: PackageSearch, file: string): Promise<void> {
  const head = await headOf(file);
  if (!archiveFormat(head)) {
    throw new InputError(`${file} is neither a folder nor a zip or tar archive.`, 'Give the folder that holds it.');
  }
  await search.archive(file, '', 1).catch((error: unknown) => {
    if (!(error instanceof Refusal)) throw error;
    throw new InputError(`Cannot audit ${file}: ${error.message}.`, 'Give a sound archive, or the unpacked folder.');
  });
}

/** Every dxc, compiler library and validator in a folder or an archive, with paths from its root. */
export async function findBinaries(target: string, manifest: Manifest, signal?: AbortSignal): Promise<PackageContent> {
  const scratch = new Scratch();
  try {
    const search = new PackageSearch(manifest, scratch.folder, signal);
    if (!isFolder(target)) await searchFile(search, target);
    else {
      for await (const file of walkFiles(target)) {
        await search.member(file, withForwardSlashes(path.relative(target, file)), 0);
      }
    }
    return search.content;
  } finally {
    scratch.close();
  }
}
