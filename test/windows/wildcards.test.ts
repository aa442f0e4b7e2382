import path from 'node:path';
import { expect, test } from 'vitest';
import { InputError } from '../../harness/support/errors.js';
import { expandWildcards } from '../../harness/support/wildcards.js';
import { cli } from '../helpers/cli.js';
import { temporaryFolder } from '../helpers/folders.js';
import { DAWN, PIXEL, RELEASE, matrix } from '../helpers/real.js';
import { IS_WINDOWS } from './platform.js';

const BASE = 'Program Files (x86) [1]';
const FILES = ['b.hlsl', 'a.hlsl', 'UP.HLSL', 'a (1).txt', '!{x,y}.txt', 'x.txt', 'one/c.hlsl', 'one/two/d.hlsl'];

test.each([
  ['*.hlsl', [...(IS_WINDOWS ? ['UP.HLSL'] : []), 'a.hlsl', 'b.hlsl']],
  ['?.hlsl', ['a.hlsl', 'b.hlsl']],
  ['o*', ['one']],
  ['*/c.hlsl', ['one/c.hlsl']],
  ['one/**/*.hlsl', ['one/c.hlsl', 'one/two/d.hlsl']],
  ['* (1).txt', ['a (1).txt']],
  ['!{x,y}.*', ['!{x,y}.txt']],
  ['absent.hlsl', ['absent.hlsl']],
])('%s stands for %j', (pattern, expected) => {
  const folder = path.join(temporaryFolder(Object.fromEntries(FILES.map((name) => [`${BASE}/${name}`, '']))), BASE);
  expect(expandWildcards([path.join(folder, pattern)])).toEqual(expected.map((name) => path.join(folder, name)));
});

test('a pattern that matches nothing is refused, even beside one that does', () => {
  const folder = temporaryFolder({ 'a.hlsl': '' });
  const expanding = () => expandWildcards([path.join(folder, '*.hlsl'), path.join(folder, '*.hlls')]);
  expect(expanding).toThrow(InputError);
  expect(expanding).toThrow('*.hlls');
});

test('a file with a wildcard in its name is itself', ({ skip }) => {
  skip(IS_WINDOWS, 'Windows allows no such name.');
  const file = path.join(temporaryFolder({ '*.hlsl': '', 'a.hlsl': '' }), '*.hlsl');
  expect(expandWildcards([file])).toEqual([file]);
});

test('sweep and report expand what no shell has', async () => {
  const cwd = temporaryFolder({
    'shaders/a_ps.hlsl': PIXEL,
    'shaders/b_ps.hlsl': PIXEL,
    'shaders/old/c_ps.hlsl': PIXEL,
  });
  const pattern = path.join('shaders', '*.hlsl');
  const { exitCode, results } = await matrix(cwd, ['sweep', pattern, '--validators', RELEASE, '--dxc', DAWN]);
  expect([exitCode, ...results.cells.map(({ validated }) => validated)]).toEqual([0, true, true]);
  expect((await cli(['report', 'backcompat-*', '--out', 'merged'], { cwd })).exitCode).toBe(0);
});
