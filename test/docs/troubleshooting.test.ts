import { readFileSync } from 'node:fs';
import { globSync } from 'tinyglobby';
import { expect, test } from 'vitest';
import { packagePath } from '../../harness/support/package.js';

test('each message that the page quotes is one that the tool can print', () => {
  const files = globSync('**/*.ts', { cwd: packagePath('harness'), absolute: true });
  const source = files.map((file) => readFileSync(file, 'utf8')).join('\n');
  const page = readFileSync(packagePath('docs/troubleshooting.md'), 'utf8');
  const quoted = [...page.matchAll(/^\| `([^`]+?)(?: \.\.\.)?`/gm)].map(([, message]) => message);
  expect(quoted.length).toBeGreaterThan(25);
  // The part of the pair whose limit it is comes from a variable.
  expect(quoted.filter((message) => !source.includes(message.replace("validator's newest", '')))).toEqual([]);
});
