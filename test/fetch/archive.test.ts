import { randomBytes } from 'node:crypto';
import { existsSync, readFileSync, readdirSync, readlinkSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { execa } from 'execa';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Budget } from '../../harness/fetch/archive/budget.js';
import { unpack } from '../../harness/fetch/archive/unpack.js';
import { Refusal } from '../../harness/fetch/faults.js';
import { openStore } from '../../harness/fetch/store.js';
import { LIMITS } from '../../harness/support/limits.js';
import { temporaryFolder, writeFiles } from '../helpers/folders.js';
import { tarGz, zip } from './archives.js';
import { LINUX_FILES, WINDOWS_FILES, hashOf, world } from './world.js';

const renamed = (files, rename) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [rename(name), text]));
const namesIn = (folder) =>
  readdirSync(folder)
    .filter((name) => name !== '.entry.json')
    .sort();

function unpackAll(archive, folder = temporaryFolder()) {
  return unpack(path.join(writeFiles(folder, { archive }), 'archive'), folder, { wanted: () => true });
}

describe('release layouts', () => {
  test.each([
    ['plain names', (name) => name],
    ['backslashes', (name) => name.replaceAll('/', '\\')],
    ['a top-level folder', (name) => `dxc_2026/${name}`],
  ])('a zip with %s gives the x64 files, with the validator apart', async (_, rename) => {
    const here = await world({ windows: zip(renamed(WINDOWS_FILES, rename)) });
    const validator = await here.validator();
    expect(readFileSync(validator.path, 'utf8')).toBe('validator');
    expect(namesIn(path.dirname(validator.path))).toEqual(['dxil.dll']);
    expect(namesIn(path.dirname((await here.compiler()).executable.path))).toEqual([
      'dxc.exe',
      'dxcompiler.dll',
      'dxv.exe',
    ]);
  });

  test.each(['', './', 'linux_dxc/'])(
    'a tar with the prefix "%s" gives a dxc that finds no validator',
    async (prefix) => {
      const files = { 'build/tree/lib/libdxil.so': 'unrelated', ...LINUX_FILES, 'bin/opt': 'unrelated' };
      const here = await world({ linux: tarGz(renamed(files, (name) => prefix + name)) });
      expect((await here.validator('linux')).sha256).toBe(hashOf('linux validator'));
      const { executable } = await here.compiler('linux');
      expect(namesIn(path.dirname(executable.path))).toEqual(['dxc']);
      expect(namesIn(path.join(executable.path, '../../lib'))).toEqual(['libdxcompiler.so']);
      if (process.platform !== 'win32') expect((await execa(executable.path)).stdout).toBe('ran');
    },
  );

  test('a tar with bin/x64 and lib/x64, as 1.7.2212 has, is fetched and imported', async () => {
    const linux = tarGz(renamed(LINUX_FILES, (name) => name.replace('/', '/x64/')));
    const here = await world({ linux });
    expect((await here.validator('linux')).sha256).toBe(hashOf('linux validator'));
    expect((await here.compiler('linux')).executable.sha256).toBe(hashOf(LINUX_FILES['bin/dxc']));
    const imported = await openStore({ cache: temporaryFolder() }).import(temporaryFolder({ 'dxc.tar.gz': linux }));
    expect(imported.map(({ kept }) => kept)).toEqual([true, true]);
  });

  test('a dxc that asks for its library by a numbered name finds it', async () => {
    const here = await world({ linux: tarGz({ ...LINUX_FILES, 'bin/dxc': '\x7fELF\0libdxcompiler.so.3.7\0' }) });
    const { library } = await here.compiler('linux');
    expect(readFileSync(`${library.path}.3.7`, 'utf8')).toBe('linux compiler');
  });

  test('an archive with the right hash and an unknown layout is not said to have another hash', async () => {
    const linux = tarGz({ 'elsewhere/libdxil.so': '' });
    await world({ linux });
    await expect(openStore().import(temporaryFolder({ 'dxc.tar.gz': linux }))).rejects.toThrow(
      "it has the hash of 1.7.1's archive, but holds no x64 libdxil.so",
    );
  });

  test('a link in a tar names a file of the archive, and nothing outside it', async () => {
    const outside = path.join(temporaryFolder({ file: 'outside' }), 'file');
    const files = { 'lib/libdxcompiler.so': { link: 'libdxcompiler.so.3.7' }, 'lib/libdxcompiler.so.3.7': 'numbered' };
    const here = await world({ linux: tarGz({ ...files, 'lib/libdxil.so': { link: outside.slice(-99) } }) });
    expect((await here.compiler('linux')).library.sha256).toBe(hashOf('numbered'));
    await expect(here.validator('linux')).rejects.toThrow('dxc.tar.gz holds no x64 libdxil.so');
  });

  // yauzl before 3.3.1 never finishes this on newer versions of Node.
  test.each([zip, tarGz])('unpacks a large deflated file whole', async (pack) => {
    const content = Buffer.from(randomBytes(3_000_000).toString('hex'));
    const entries = await unpackAll(pack({ large: content, last: 'end' }));
    expect(entries.map(({ file }) => hashOf(readFileSync(file)))).toEqual([hashOf(content), hashOf('end')]);
  });
});

describe('bad archives', () => {
  test.each(['../out', 'a/../../out', '..\\out', '/out', 'C:\\out'])('the entry %s is refused', async (name) => {
    for (const pack of [zip, tarGz]) {
      await expect(unpackAll(pack({ [name]: 'x' }))).rejects.toThrow("leaves the archive's folder");
    }
  });

  test('a link in a zip is refused, and nothing is written through it', async () => {
    const outside = temporaryFolder();
    await expect(unpackAll(zip({ bin: { link: outside }, 'bin/x64/dxil.dll': 'x' }))).rejects.toThrow('is a link');
    expect(readdirSync(outside)).toEqual([]);
  });

  test('sizes count against the limit even when their entries are not wanted', async () => {
    const huge = { size: 4e9 };
    const here = await world({ windows: zip({ a: huge, b: huge, c: huge }), linux: tarGz({ a: { size: 9e9 } }) });
    for (const platform of ['windows', 'linux']) {
      await expect(here.validator(platform)).rejects.toThrow('more than the limit of 8.0 GiB');
    }
  });

  // Only Linux lists a process's open files.
  test.skipIf(process.platform !== 'linux')('a tar is closed by the time that it is refused', async () => {
    const folder = temporaryFolder();
    await expect(unpackAll(tarGz({ '../out': 'x', rest: randomBytes(500_000) }), folder)).rejects.toThrow('leaves');
    const links = readdirSync('/proc/self/fd').map((name) => `/proc/self/fd/${name}`);
    const open = links.filter(existsSync).map((link) => readlinkSync(link));
    expect(open).not.toContain(path.join(folder, 'archive'));
  });

  test('entries are counted', () => {
    const budget = new Budget();
    for (let index = 0; index < LIMITS.archiveEntries; index++) budget.admit('a', 0);
    expect(() => budget.admit('a', 0)).toThrow('more entries than the limit of 100,000');
  });

  test.each([
    ['an entry larger than it says', zip({ a: { content: Buffer.alloc(100_000), size: 10 } })],
    ['a cut zip', zip(WINDOWS_FILES).subarray(0, 200)],
    ['a cut tar', tarGz({ a: randomBytes(100_000) }).subarray(0, 50_000)],
    ['a gzipped text', gzipSync('text '.repeat(500))],
    ['an empty file', ''],
  ])('%s is refused', async (_, archive) => {
    await expect(unpackAll(archive)).rejects.toBeInstanceOf(Refusal);
  });

  test('a damaged archive is unpacked or refused, and nothing else', async () => {
    const folder = temporaryFolder();
    const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 4 });
    const property = fc.asyncProperty(fc.boolean(), damage, async (isZip, changes) => {
      const archive = isZip ? zip(WINDOWS_FILES) : tarGz(LINUX_FILES);
      for (const [position, byte] of changes) archive[position % archive.length] = byte;
      const outcome = await unpackAll(archive, folder).catch((error) => error);
      expect(Array.isArray(outcome) || outcome instanceof Refusal).toBe(true);
    });
    await fc.assert(property, { seed: 1, numRuns: Number(process.env.BACKCOMPAT_FUZZ_RUNS ?? 60) });
  });
});
