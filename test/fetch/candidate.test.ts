import { readFileSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { expect, test } from 'vitest';
import { cli } from '../helpers/cli.js';
import { temporaryFolder } from '../helpers/folders.js';
import { tarGz, zip } from './archives.js';
import { LINUX_FILES, WINDOWS_FILES, hashOf, world } from './world.js';

async function fetchCandidate(archive, { sha256 = hashOf(archive), files = {}, to = 'rc' } = {}) {
  const { url } = await world({ answer: (_, response) => response.end(archive) });
  const cwd = temporaryFolder(files);
  const run = await cli(['fetch', `--url=${url}/rc?sig=secret`, `--sha256=${sha256}`, `--to=${to}`], { cwd });
  return { ...run, cwd };
}

test.each([
  [zip(WINDOWS_FILES), ['bin/dxc.exe', 'bin/dxcompiler.dll', 'bin/dxil.dll', 'bin/dxv.exe', 'candidate.zip']],
  [tarGz(LINUX_FILES), ['bin/dxc', 'candidate.tar.gz', 'lib/libdxcompiler.so', 'lib/libdxil.so']],
])('a candidate with the right hash is kept, beside its x64 binaries (%#)', async (archive, names) => {
  const { exitCode, cwd } = await fetchCandidate(archive, { sha256: hashOf(archive).toUpperCase() });
  expect(exitCode).toBe(0);
  expect(globSync('**', { cwd: path.join(cwd, 'rc') }).sort()).toEqual(names);
  const validator = names.find((name) => name.includes('dxil'));
  expect(readFileSync(path.join(cwd, 'rc', validator), 'utf8')).toMatch(/^(linux )?validator$/);
});

test.each([
  [zip(WINDOWS_FILES), { sha256: hashOf('another') }, 3, 'wrong hash'],
  [zip({ 'bin/arm64/dxcompiler.dll': '' }), {}, 3, 'holds no x64 dxcompiler.dll'],
  [zip(WINDOWS_FILES), { sha256: '' }, 2, 'not a SHA-256'],
  [zip(WINDOWS_FILES), { files: { 'rc/old': '' } }, 2, 'not an empty folder'],
])('a refused candidate writes nothing (%#)', async (archive, options, status, message) => {
  const { exitCode, all, cwd } = await fetchCandidate(archive, options);
  expect([exitCode, all]).toEqual([status, expect.stringContaining(message)]);
  expect(all).not.toContain('secret');
  expect(readdirSync(cwd, { recursive: true })).toHaveLength(options.files ? 2 : 0);
});

test('a folder that cannot be made is not blamed on the cache', async () => {
  const { exitCode, stderr } = await fetchCandidate(zip(WINDOWS_FILES), { files: { file: '' }, to: 'file/rc' });
  expect([exitCode, stderr]).toEqual([2, expect.stringMatching(/Cannot write into .*rc: [^]*--to/)]);
});
