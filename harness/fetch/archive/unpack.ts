import { mkdtemp, open, stat } from 'node:fs/promises';
import path from 'node:path';
import { messageOf } from '../../support/errors.js';
import { Refusal, isDiskFault } from '../faults.js';
import { checkArchiveSize, type UnpackOptions, type Unpacked } from './budget.js';

export async function readHead(file: string): Promise<Buffer> {
  const handle = await open(file);
  try {
    const { buffer, bytesRead } = await handle.read(Buffer.alloc(512), 0, 512, 0);
    return buffer.subarray(0, bytesRead);
  } finally {
    await handle.close();
  }
}

export function archiveFormat(head: Buffer): 'zip' | 'tar' | undefined {
  const text = head.toString('latin1');
  if (text.startsWith('PK\x03\x04') || text.startsWith('PK\x05\x06')) return 'zip';
  return text.startsWith('\x1f\x8b') || text.startsWith('ustar', 257) ? 'tar' : undefined;
}

/** Unpacks the wanted entries of a zip or a tar, gzipped or not, below `scratch`. Throws a Refusal for a bad one. */
export async function unpack(archive: string, scratch: string, options: UnpackOptions): Promise<Unpacked> {
  checkArchiveSize((await stat(archive)).size);
  const format = archiveFormat(await readHead(archive));
  if (!format) throw new Refusal('it is neither a zip nor a tar archive');
  const read = format === 'zip' ? (await import('./zip.js')).unpackZip : (await import('./tar.js')).unpackTar;
  const folder = await mkdtemp(path.join(scratch, 'unpacked-'));
  try {
    return await read(archive, folder, options);
  } catch (error) {
    options.signal?.throwIfAborted();
    if (error instanceof Refusal || isDiskFault(error)) throw error;
    throw new Refusal(`it cannot be unpacked (${messageOf(error)})`);
  }
}
