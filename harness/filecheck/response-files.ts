import path from 'node:path';
import { InputError } from '../support/errors.js';
import { readTextFile } from '../support/text.js';

// Also ends a file that names itself.
const MOST_FILES = 21;

const TOKEN = /\\[\\"' ]|[^\\"' \t-\r]+|[^]/g;

/** A backslash escapes only a quote, a space or itself, so Windows paths need no doubling. */
function splitWords(text: string): string[] {
  const words: string[] = [];
  let word = '';
  let quote: string | undefined;
  for (const [token] of text.matchAll(TOKEN)) {
    if (token === quote) quote = undefined;
    else if (!quote && (token === '"' || token === "'")) quote = token;
    else if (!quote && /^[ \t-\r]/.test(token)) {
      words.push(word);
      word = '';
    } else word += token.length === 2 && token.startsWith('\\') ? token.slice(1) : token;
  }
  return [...words, word].filter(Boolean);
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
