import { createHash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { isContainer } from '../support/container.js';
import { sha256 } from '../support/files.js';
import { LIMITS } from '../support/limits.js';
import { remember } from '../support/once.js';
import type { Test } from './workload.js';

/** Git on Windows checks text out with other line endings, which must not make it another suite. */
function contentHash(file: string): string {
  try {
    const { size } = statSync(file);
    if (size > LIMITS.textFileBytes) return `${size} bytes`;
    const bytes = readFileSync(file);
    const isSameEverywhere = isContainer(bytes) || !bytes.includes('\r\n');
    return sha256(isSameEverywhere ? bytes : Buffer.from(bytes.toString('latin1').replaceAll('\r\n', '\n'), 'latin1'));
  } catch {
    // Its cells say why.
    return 'unreadable';
  }
}

export function suiteDigest(tests: readonly Test[]): string {
  const hashes = new Map<string, string>();
  const digest = createHash('sha256');
  for (const { name, file } of tests) digest.update(`${name}\0${remember(hashes, file, () => contentHash(file))}\0`);
  return digest.digest('hex');
}
