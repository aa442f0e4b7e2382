import path from 'node:path';
import { walkFiles } from '../fetch/walk.js';
import { hashFile, isFolder, sha256, withForwardSlashes } from '../support/files.js';
import { compareText } from '../support/order.js';

/** The SHA-256 of an archive. For a folder, that of what `sha256sum` prints for its files, in order of their paths. */
export async function hashPackage(target: string, signal?: AbortSignal): Promise<string> {
  if (!isFolder(target)) return hashFile(target);
  const files: { name: string; hash: string }[] = [];
  for await (const file of walkFiles(target)) {
    signal?.throwIfAborted();
    files.push({ name: withForwardSlashes(path.relative(target, file)), hash: await hashFile(file) });
  }
  files.sort((left, right) => compareText(left.name, right.name));
  return sha256(files.map(({ name, hash }) => `${hash}  ${name}\n`).join(''));
}
