import path from 'node:path';
import { InputError } from '../support/errors.js';
import { readTextFile } from '../support/text.js';

// Also ends a file that names itself.
const MOST_FILES = 21;

const ESCAPE = /\\([\\"' ])/g;
const WORD = /(?:\\[\\"' ]|"(?:\\[\\"' ]|[^"])*"?|'(?:\\[\\"' ]|[^'])*'?|[^ \t-\r])+/g;
const ESCAPED_OR_QUOTED = /\\([\\"' ])|"((?:\\[\\"' ]|[^"])*)"?|'((?:\\[\\"' ]|[^'])*)'?/g;

/** A backslash escapes only a quote, a space or itself, so Windows paths need no doubling. */
function splitWords(text: string): string[] {
  const unquote = (_: string, escaped?: string, double?: string, single?: string): string =>
    escaped ?? (double ?? single ?? '').replace(ESCAPE, '$1');
  return (text.match(WORD) ?? []).map((word) => word.replace(ESCAPED_OR_QUOTED, unquote)).filter(Boolean);
}

/** Replaces each `@file` by the words in it. One that cannot be read stays an ordinary argument. */
export function expandResponseFiles(args: readonly string[], cwd: string): string[] {
  let files = 0;
  const expand = (word: string): string[] => {
    if (!word.startsWith('@') || ++files > MOST_FILES) return [word];
    try {
      return splitWords(readTextFile(path.resolve(cwd, word.slice(1)))).flatMap(expand);
    } catch (error) {
      if (error instanceof InputError) return [word];
      throw error;
    }
  };
  return args.flatMap(expand);
}
