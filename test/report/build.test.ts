import { appendFileSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { writeFiles } from '../helpers/folders.js';
import { freshClone, launch } from '../scripts/checkout.js';

it('builds again when a style sheet was edited, or its built copy has gone', async () => {
  const root = writeFiles(freshClone(), { 'harness/page.css': 'a {}' });
  appendFileSync(path.join(root, 'scripts/bundle.js'), "cpSync('harness/page.css', 'dist/page.css');");
  const built = path.join(root, 'dist/page.css');
  const builds = async () => (await launch(root, ['backcompat', 'list'])).stderr.includes('Building dist/');
  expect([await builds(), await builds()]).toEqual([true, false]);
  writeFiles(root, { 'harness/page.css': 'a { color: red }' });
  expect(await builds()).toBe(true);
  rmSync(built);
  expect(await builds()).toBe(true);
  expect(readFileSync(built, 'utf8')).toBe('a { color: red }');
});
