import path from 'node:path';
import type { Dependency } from '../host/protocol.js';
import { orElse } from '../support/errors.js';
import { isFile, sha256 } from '../support/files.js';
import { decodeText, readBoundedFile } from '../support/text.js';

export interface IncludeSearch {
  /** The files that could be read, and the places where a new one would be found. */
  dependencies: Dependency[];
  /** False when a macro or `__has_include` names a file, so that there may be more. */
  isComplete: boolean;
}

const MOST_PLACES = 20_000;
const SPACE = String.raw`(?:[ \t]|/\*(?:[^*]|\*(?!/)){0,1000}\*/)*`;
const DIRECTIVE = new RegExp(
  String.raw`(?:#|%:|\?\?=)${SPACE}(?:include(?:_next)?|import)\b${SPACE}(?:"([^"\n]*)"|<([^>\n]*)>)?`,
  'g',
);

/**
 * What a compile may read, from the text alone: every name in an `#include`, whatever its condition, in every folder
 * that the compiler might try. It errs on the side of too many.
 */
export function searchIncludes(sources: readonly string[], includeFolders: readonly string[]): IncludeSearch {
  const hashes = new Map<string, string | null>();
  const folders = new Set(includeFolders);
  const names = new Set<string>();
  let isComplete = true;
  const read = (file: string): void => {
    if (hashes.has(file)) return;
    const bytes = isFile(file) ? orElse(() => readBoundedFile(file), undefined) : undefined;
    hashes.set(file, bytes ? sha256(bytes) : null);
    if (!bytes) return;
    folders.add(path.dirname(file));
    const text = decodeText(bytes).replace(/\\[ \t]*\r?\n/g, '');
    if (text.includes('__has_include')) isComplete = false;
    for (const [, quoted, bracketed] of text.matchAll(DIRECTIVE)) {
      const name = quoted ?? bracketed;
      if (name === undefined) isComplete = false;
      else names.add(name.replaceAll('\\', '/'));
    }
  };
  sources.forEach(read);
  for (let tried = 0; tried < folders.size * names.size;) {
    tried = folders.size * names.size;
    if (tried > MOST_PLACES) return { dependencies: [...hashes], isComplete: false };
    for (const folder of [...folders]) for (const name of [...names]) read(path.resolve(folder, name));
  }
  return { dependencies: [...hashes], isComplete };
}
