import { mkdir, mkdtemp, readdir, rm, stat } from 'node:fs/promises';
import path from 'node:path';
import { MACHINE, isRunning } from '../support/owner.js';

const SCRATCH_NAME = /^backcompat-([0-9a-f]{8})-(\d+)-\w{6}$/;
const ABANDONED_MILLISECONDS = 24 * 60 * 60 * 1000;

function removeTree(folder: string): Promise<void> {
  // On Windows a virus scanner may hold a new file for a moment.
  return rm(folder, { recursive: true, force: true, maxRetries: 5 });
}

async function isAbandoned(folder: string): Promise<boolean> {
  const [, machine, pid] = SCRATCH_NAME.exec(path.basename(folder)) ?? [];
  if (!machine) return false;
  // Another machine that shares the folder has process numbers of its own, so only age tells there.
  if (machine === MACHINE && !isRunning(Number(pid))) return true;
  return Date.now() - (await stat(folder)).mtimeMs > ABANDONED_MILLISECONDS;
}

/** Removes what killed runs left in `parent`. What cannot be removed, as on a read-only disk, stays. */
export async function clearAbandoned(parent: string): Promise<void> {
  const folders = (await readdir(parent).catch(() => [])).map((name) => path.join(parent, name));
  await Promise.allSettled(folders.map(async (folder) => (await isAbandoned(folder)) && removeTree(folder)));
}

/** Lends `work` an empty folder below `parent`, named so that a later run can tell when its owner has gone. */
export async function withScratch<T>(parent: string, work: (folder: string) => Promise<T>): Promise<T> {
  await mkdir(parent, { recursive: true });
  await clearAbandoned(parent);
  const folder = await mkdtemp(path.join(parent, `backcompat-${MACHINE}-${process.pid}-`));
  try {
    return await work(folder);
  } finally {
    await removeTree(folder).catch(() => undefined);
  }
}
