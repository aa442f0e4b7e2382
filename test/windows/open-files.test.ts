import { randomBytes } from 'node:crypto';
import { closeSync, openSync, readFileSync, readdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { unpack } from '../../harness/fetch/archive/unpack.js';
import { Refusal } from '../../harness/fetch/faults.js';
import { isHeldOpen, writeFileAtomically } from '../../harness/support/files.js';
import { tarGz } from '../fetch/archives.js';
import { cli } from '../helpers/cli.js';
import { temporaryFolder, writeFiles } from '../helpers/folders.js';
import { ON_REAL_PAIR, PASSING_TEST } from '../helpers/real.js';
import { IS_WINDOWS, NEEDS_WINDOWS } from './platform.js';

/** libuv's flag for a handle that shares the file with nobody, as Excel opens it. */
const EXCLUSIVELY = 0x10000000;
const ON_SUITE = [...ON_REAL_PAIR, '--suite', 'suite', '--out', 'out'];

async function whileOpen(file, flags, work) {
  const descriptor = openSync(file, flags);
  try {
    return await work();
  } finally {
    closeSync(descriptor);
  }
}

test('a write waits for a program that has the file open for a moment', async () => {
  const folder = temporaryFolder({ file: 'old' });
  const file = path.join(folder, 'file');
  await Promise.all([whileOpen(file, 'r', () => sleep(700)), writeFileAtomically(file, 'new')]);
  expect([readFileSync(file, 'utf8'), readdirSync(folder)]).toEqual(['new', ['file']]);
});

test('a write that is never let in keeps the old file, and leaves no other', async ({ skip }) => {
  skip(!IS_WINDOWS, NEEDS_WINDOWS);
  const folder = temporaryFolder({ file: 'old' });
  const file = path.join(folder, 'file');
  await expect(whileOpen(file, 'r', () => writeFileAtomically(file, 'new'))).rejects.toSatisfy(isHeldOpen);
  expect([readFileSync(file, 'utf8'), readdirSync(folder)]).toEqual(['old', ['file']]);
});

test.for([
  ['a viewer', 'r'],
  ['a program that shares nothing', EXCLUSIVELY],
])('a run is saved under another name while %s holds results.json', async ([, flags], { skip }) => {
  skip(!IS_WINDOWS, NEEDS_WINDOWS);
  const earlier = readFileSync(new URL('../stored/v1/results.json', import.meta.url));
  const cwd = temporaryFolder({ 'suite/a.hlsl': PASSING_TEST, 'out/results.json': earlier });
  const { exitCode, all } = await whileOpen(path.join(cwd, 'out/results.json'), flags, () => cli(ON_SUITE, { cwd }));
  const [otherName] = readdirSync(path.join(cwd, 'out')).filter((name) => /^results\..+\.json$/.test(name));
  expect(all).toContain(path.join('out', otherName));
  const saved = JSON.parse(readFileSync(path.join(cwd, 'out', otherName), 'utf8'));
  expect([exitCode, saved.cells]).toMatchObject([0, [{ test: 'a.hlsl', status: 'PASS' }]]);
  expect(readFileSync(path.join(cwd, 'out/results.json'))).toEqual(earlier);
});

test('an --out that cannot be written is refused before anything runs', async () => {
  // Neither can be made even by an administrator, and asking for access to the parent does not reveal that.
  const out = IS_WINDOWS ? 'a|b' : '/proc/backcompat-results';
  const cwd = temporaryFolder({ 'suite/a.hlsl': PASSING_TEST });
  const { exitCode, all } = await cli([...ON_SUITE, '--out', out], { cwd });
  expect(all).toContain('--out');
  expect(all).not.toContain('a.hlsl');
  expect(exitCode).toBe(2);
});

test('a tar that is refused is closed, so that it can be deleted at once', async () => {
  const archive = tarGz({ '../outside': 'x', filler: randomBytes(4 << 20) });
  const downloads = path.join(writeFiles(temporaryFolder(), { 'downloads/archive': archive }), 'downloads');
  const file = path.join(downloads, 'archive');
  await expect(unpack(file, temporaryFolder(), { wanted: () => true })).rejects.toThrow(Refusal);
  closeSync(openSync(file, IS_WINDOWS ? EXCLUSIVELY : 'r'));
  rmSync(downloads, { recursive: true });
});
