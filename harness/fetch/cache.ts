import { existsSync } from 'node:fs';
import { mkdir, readdir } from 'node:fs/promises';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { UnavailableError, codeOf } from '../support/errors.js';
import { renamePatiently, sha256 } from '../support/files.js';
import { matchesRecord, readRecord, writeRecord, type EntryRecord } from './entry-record.js';
import { clearAbandoned, withScratch } from './scratch.js';

/** A layout that older versions could misread gets a new name, so that all versions can share one cache. */
const LAYOUT = 'v1';
const LOCK_POLL_MILLISECONDS = 100;
const LOCK_STALE_MILLISECONDS = 10_000;

const READ_ONLY = 'it is read-only, or permission is denied';
const WRITE_FAULTS: Record<string, string> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'a file is too large for it',
  ENOTDIR: 'a file is in the way of a folder',
  EROFS: READ_ONLY,
  EACCES: READ_ONLY,
  EPERM: READ_ONLY,
};

export interface Entry extends EntryRecord {
  folder: string;
}

/** Any name becomes one folder name, and different names stay different. */
function folderName(name: string): string {
  if (/^\w[\w.+-]{0,99}$/.test(name)) return name;
  return `${name.replace(/\W+/g, '_').slice(0, 60)}-${sha256(name).slice(0, 12)}`;
}

/** Folders that appear whole or not at all, and are checked against their record whenever they are used. */
export class Cache {
  private readonly root: string;
  private cleared?: Promise<void>;

  constructor(
    readonly folder: string,
    private readonly signal?: AbortSignal,
    /** CI jobs save `entries` between runs, so what is new every night lies in `builds`. */
    private readonly kind: 'entries' | 'builds' = 'entries',
  ) {
    this.root = path.join(folder, LAYOUT);
  }

  private folderOf(name: string): string {
    return path.join(this.root, this.kind, folderName(name));
  }

  async names(): Promise<string[]> {
    return readdir(path.join(this.root, this.kind)).catch(() => []);
  }

  /** Whether there is such an entry, sound or damaged. */
  has(name: string): boolean {
    return existsSync(this.folderOf(name));
  }

  record(name: string): EntryRecord | undefined {
    return readRecord(this.folderOf(name));
  }

  /** The entry, unless it is absent or damaged. Needs no lock and no right to write. */
  async open(name: string): Promise<Entry | undefined> {
    await (this.cleared ??= clearAbandoned(path.join(this.root, 'tmp')));
    const folder = this.folderOf(name);
    const record = readRecord(folder);
    return record && (await matchesRecord(folder, record)) ? { ...record, folder } : undefined;
  }

  /** Builds the entry unless it is there and sound. */
  async ensure(name: string, source: string, build: (emptyFolder: string) => Promise<void>): Promise<string> {
    const folder = this.folderOf(name);
    if (await this.open(name)) return folder;
    await this.withLock(`entry-${name}`, async () => {
      if (await this.open(name)) return;
      await this.withScratch(async (scratch) => {
        const built = path.join(scratch, 'new');
        await mkdir(built);
        await build(built);
        await writeRecord(built, source);
        await mkdir(path.dirname(folder), { recursive: true });
        // A holder that slept for long may have lost its lock to a run that has finished the job.
        if (await this.open(name)) return;
        if (this.has(name)) await renamePatiently(folder, path.join(scratch, 'damaged'));
        await renamePatiently(built, folder);
      });
    });
    return folder;
  }

  /** A folder on the cache's own disk, so that its files can be moved into place at once. */
  async withScratch<T>(work: (folder: string) => Promise<T>): Promise<T> {
    try {
      return await withScratch(path.join(this.root, 'tmp'), work);
    } catch (error) {
      throw this.explain(error);
    }
  }

  /** Excludes other processes and other callers in this one. The lock of a killed run lapses after ten seconds. */
  async withLock<T>(name: string, work: () => Promise<T>, onWait?: () => void): Promise<T> {
    const release = await this.acquire(name, onWait);
    try {
      return await work();
    } finally {
      await release?.().catch(() => undefined);
    }
  }

  private async acquire(name: string, onWait?: () => void): Promise<(() => Promise<void>) | undefined> {
    const { lock } = await import('proper-lockfile');
    const file = path.join(this.root, 'locks', folderName(name));
    for (let attempt = 0; ; attempt++) {
      this.signal?.throwIfAborted();
      try {
        await mkdir(path.dirname(file), { recursive: true });
        // Entries appear by one rename, so a lost lock costs double work and nothing else.
        const onCompromised = (): void => undefined;
        return await lock(file, { realpath: false, stale: LOCK_STALE_MILLISECONDS, update: 2_000, onCompromised });
      } catch (error) {
        // Work that cannot write to the cache cannot disturb anyone in it.
        if (WRITE_FAULTS[codeOf(error) ?? ''] === READ_ONLY) return undefined;
        if (codeOf(error) !== 'ELOCKED') throw this.explain(error);
      }
      if (attempt === 0) onWait?.();
      await sleep(LOCK_POLL_MILLISECONDS);
    }
  }

  private explain(error: unknown): unknown {
    const fault = WRITE_FAULTS[codeOf(error) ?? ''];
    if (!fault) return error;
    return new UnavailableError(
      `Cannot write to the cache ${this.folder}: ${fault}.`,
      'Mend that, or choose another folder with --cache or BACKCOMPAT_CACHE.',
    );
  }
}
