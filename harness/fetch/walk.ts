import { readdir, realpath, stat } from 'node:fs/promises';
import path from 'node:path';
import { InputError, codeOf, messageOf } from '../support/errors.js';

export function cannotRead(file: string, error: unknown): InputError {
  const cause = codeOf(error) === 'ENOENT' ? 'it does not exist' : messageOf(error);
  return new InputError(`Cannot read ${file}: ${cause}.`, 'Check the path and its permissions.');
}

/** Every ordinary file at or below `target`, in order of name. Links are followed, except back into their own path. */
export async function* walkFiles(target: string, ancestors: readonly string[] = []): AsyncGenerator<string> {
  let names: string[];
  let real: string;
  try {
    const stats = await stat(target);
    if (stats.isFile()) yield target;
    if (!stats.isDirectory()) return;
    real = await realpath(target);
    names = ancestors.includes(real) ? [] : await readdir(target);
  } catch (error) {
    const isBrokenLink = ancestors.length > 0 && ['ENOENT', 'ELOOP'].includes(codeOf(error) ?? '');
    if (isBrokenLink) return;
    throw cannotRead(target, error);
  }
  for (const name of names.sort()) yield* walkFiles(path.join(target, name), [...ancestors, real]);
}
