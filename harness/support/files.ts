import { createHash, hash, randomUUID } from 'node:crypto';
import { createReadStream, statSync, type Stats } from 'node:fs';
import { rename, rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf } from './errors.js';

/** With pauses that grow, about four and a half seconds in all. */
const RENAME_ATTEMPTS = 10;
const PAUSE_STEP_MILLISECONDS = 100;

function statOf(file: string): Stats | undefined {
  try {
    return statSync(file, { throwIfNoEntry: false });
  } catch {
    // A path through a file, too long, or forbidden names nothing that can be used.
    return undefined;
  }
}

export function isFile(file: string): boolean {
  return statOf(file)?.isFile() ?? false;
}

export function isFolder(folder: string): boolean {
  return statOf(folder)?.isDirectory() ?? false;
}

/** Whether `file` is `folder` or lies below it. */
export function isInside(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative !== '..' && !relative.startsWith(`..${path.sep}`) && !path.isAbsolute(relative);
}

export function withForwardSlashes(file: string): string {
  return file.split(path.sep).join('/');
}

export function sha256(content: string | Uint8Array): string {
  return hash('sha256', content);
}

export async function hashFile(file: string, algorithm: 'sha256' | 'sha512' = 'sha256'): Promise<string> {
  const digest = createHash(algorithm);
  for await (const chunk of createReadStream(file, { highWaterMark: 1 << 20 })) digest.update(chunk as Buffer);
  return digest.digest('hex');
}

/** Whether this is how Windows refuses to replace or move what another program has open. */
export function isHeldOpen(error: unknown): boolean {
  return ['EPERM', 'EBUSY', 'EACCES'].includes(codeOf(error) ?? '');
}

/** Waits for a virus scanner, an indexer or a viewer to let go. Throws the last error if it does not. */
export async function renamePatiently(from: string, to: string): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await rename(from, to);
    } catch (error) {
      if (!isHeldOpen(error) || attempt === RENAME_ATTEMPTS) throw error;
      await sleep(attempt * PAUSE_STEP_MILLISECONDS);
    }
  }
}

/** Readers see the old content or the new, never a part of it. A file that is held open is waited for. */
export async function writeFileAtomically(file: string, content: string | Uint8Array): Promise<void> {
  const partial = `${file}.${process.pid}-${randomUUID().slice(0, 8)}.partial`;
  try {
    await writeFile(partial, content);
    await renamePatiently(partial, file);
  } finally {
    await rm(partial, { force: true });
  }
}
