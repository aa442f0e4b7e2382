import { symlinkSync, truncateSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { collectShaders } from '../../harness/corpus/collect.js';
import { InputError } from '../../harness/support/errors.js';
import { LIMITS } from '../../harness/support/limits.js';
import { temporaryFolder } from '../helpers/folders.js';
import { UNDER_WINE } from '../windows/platform.js';
import { DEFAULTS, PIXEL, sweepOf } from './sweep-of.js';

const TREE = { 'x/shaders/a_ps.hlsl': PIXEL, 'y/shaders/a_ps.hlsl': PIXEL, 'z/B_ps.hlsl': PIXEL, 'z/a_ps.hlsl': PIXEL };

test.each([
  [['z'], ['B_ps.hlsl', 'a_ps.hlsl']],
  [
    ['z', 'z/'],
    ['B_ps.hlsl', 'a_ps.hlsl'],
  ],
  [['z/a_ps.hlsl'], ['a_ps.hlsl']],
  [
    ['z', 'x'],
    ['x/shaders/a_ps.hlsl', 'z/B_ps.hlsl', 'z/a_ps.hlsl'],
  ],
  [
    ['y/shaders', 'x/shaders'],
    ['x/shaders/a_ps.hlsl', 'y/shaders/a_ps.hlsl'],
  ],
  [['x/shaders/a_ps.hlsl', 'x/shaders', 'x'], ['x/shaders/a_ps.hlsl']],
])('the paths %j give the names %j, in either order', async (paths, names) => {
  expect((await sweepOf(TREE, { paths })).names).toEqual(names);
  expect((await sweepOf(TREE, { paths: paths.toReversed() })).names).toEqual(names);
});

test('a missing path and a malformed shader model are bad input', async () => {
  await expect(sweepOf(TREE, { paths: ['z', 'gone'] })).rejects.toThrow(/gone does not exist/);
  await expect(sweepOf(TREE, { shaderModel: '6.5' })).rejects.toBeInstanceOf(InputError);
});

test('a named file of no known kind is shown, and one in a folder is not', async () => {
  const files = { 'notes.md': 'hello' };
  expect((await sweepOf(files)).names).toEqual([]);
  expect((await sweepOf(files, { paths: ['notes.md'] })).summary['notes.md']).toContain('It is no HLSL source');
});

const MIXED = {
  'lit.HLSL': `// RUN: %dxc -T ps_6_0 \\\n// RUN: %s\n// café\n${PIXEL}`,
  'taef.hlsl': '// RUN: %dxilver 1.6 | %dxc -T ps_6_0 %s\n// café',
  'marked.hlsl': `[shader("pixel")]\n${PIXEL}// café`,
  'S.CFG': 'made.hlsl -T ps -D A={0,1}\n// café\n#if 0\nmade.hlsl -T vs\n#endif',
  'made.hlsl': PIXEL,
  'side.HLSL': PIXEL,
  'side.rsp': '/T ps_6_0\n# café\n/E main',
};
const utf16 = (text) => Buffer.from(text, 'utf16le');

test.each([
  ['a byte-order mark', (text) => `\ufeff${text}`],
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['tabs', (text) => text.replaceAll(' -', '\t-')],
  ['UTF-16', (text) => utf16(`\ufeff${text}`)],
  ['UTF-16 without a mark', utf16],
  ['big-endian UTF-16', (text) => utf16(`\ufeff${text}`).swap16()],
  ['Windows-1252', (text) => Buffer.from(text, 'latin1')],
])('files saved with %s read as clean ones', async (_, save) => {
  const clean = await sweepOf(MIXED);
  expect(clean.shaders.map(({ kind }) => kind)).toEqual(Array(6).fill('source'));
  const saved = await sweepOf(Object.fromEntries(Object.entries(MIXED).map(([name, text]) => [name, save(text)])));
  expect(saved.summary).toEqual(clean.summary);
});

test('an odd folder name changes nothing', async () => {
  const odd = "é %s %t $HOME $& it's {a,b}; @x";
  const moved = Object.fromEntries(Object.entries(MIXED).map(([name, text]) => [`${odd}/${name}`, text]));
  const { summary } = await sweepOf(moved, { paths: [odd] });
  const expected = Object.entries((await sweepOf(MIXED)).summary);
  expect(summary).toEqual(
    Object.fromEntries(expected.map(([name, args]) => [name, args.replace('~', () => `~/${odd}`)])),
  );
});

test('links are followed once, loops are survived, and .git and node_modules are skipped', async ({ skip }) => {
  skip(UNDER_WINE, 'Wine has no junctions.');
  const root = temporaryFolder({
    'in/real/a_ps.hlsl': PIXEL,
    'in/.git/a_ps.hlsl': PIXEL,
    'in/node_modules/a_ps.hlsl': PIXEL,
    'shared/b_ps.hlsl': PIXEL,
    'neighbour_ps.hlsl': PIXEL,
  });
  const links = { 'in/alias': 'in/real', 'in/real/loop': 'in', 'in/up': '.', 'in/out': 'shared', 'shared/back': 'in' };
  for (const [link, target] of Object.entries({ ...links, 'in/gone_ps.hlsl': 'gone' })) {
    symlinkSync(path.join(root, target), path.join(root, link), 'junction');
  }
  const { shaders } = await collectShaders([path.join(root, 'in')], DEFAULTS);
  expect(shaders.map(({ kind, name }) => `${kind} ${name}`)).toEqual([
    'unusable gone_ps.hlsl',
    'source out/b_ps.hlsl',
    'source real/a_ps.hlsl',
  ]);
});

test('a source above the size limit is unusable, and the rest is swept', async () => {
  const folder = temporaryFolder({ 'a_ps.hlsl': PIXEL, 'big.hlsl': '', 'log.txt': '' });
  for (const name of ['big.hlsl', 'log.txt']) truncateSync(path.join(folder, name), LIMITS.textFileBytes + 1);
  expect((await collectShaders([folder], DEFAULTS)).shaders).toMatchObject([
    { kind: 'source' },
    { name: 'big.hlsl', reason: expect.stringContaining('above the limit') },
  ]);
});

test('a long label is cut, and stays distinct', async () => {
  const { names } = await sweepOf({ 'a.hlsl': PIXEL, 's.cfg': `a.hlsl -T ps -D ${'X'.repeat(300)}={0,1}` });
  expect(names).toEqual(Array(2).fill(expect.stringMatching(/^s\.cfg \[a\.hlsl .{173}\.\.\. [0-9a-f]{12}\]$/)));
  expect(names[0]).not.toBe(names[1]);
});
