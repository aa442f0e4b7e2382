import { existsSync } from 'node:fs';
import path from 'node:path';
import { escapePath, globSync } from 'tinyglobby';
import { InputError } from './errors.js';

const WILDCARD = /[*?]/;
const SEPARATOR = process.platform === 'win32' ? /[\\/]/ : '/';

function expand(word: string): string[] {
  // The root of a long Windows path, `\\?\C:\`, has a question mark of its own.
  const { root } = path.parse(word);
  const names = word.slice(root.length).split(SEPARATOR);
  const first = names.findIndex((name) => WILDCARD.test(name));
  if (first < 0 || existsSync(word)) return [word];
  const folder = path.join(root, ...names.slice(0, first));
  // Brackets and braces are ordinary in Windows names, as in `Program Files (x86)`.
  const pattern = names
    .slice(first)
    .filter(Boolean)
    .map((name) => name.replace(/[^*?]+/g, (text) => escapePath(text)))
    .join('/');
  const matches = globSync(pattern, {
    cwd: path.resolve(folder),
    onlyFiles: false,
    expandDirectories: false,
    caseSensitiveMatch: process.platform !== 'win32',
  });
  if (matches.length > 0) return matches.map((match) => path.join(folder, match.replace(/\/$/, ''))).sort();
  throw new InputError(
    `Nothing matches ${word}.`,
    'Check the path. * and ? match within one name, and ** matches any depth of folders.',
  );
}

/**
 * The paths of a command line, with `*`, `?` and `**` expanded, since cmd.exe and PowerShell leave that to the program.
 * A path that exists is taken as it is. A pattern that matches nothing is an error, lest a typo test less in silence.
 */
export function expandWildcards(paths: readonly string[]): string[] {
  return paths.flatMap(expand);
}
