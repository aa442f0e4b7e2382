import { chmodSync, existsSync, readFileSync, readdirSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test, vi } from 'vitest';
import { openStore } from '../../harness/fetch/store.js';
import { writeFiles } from '../helpers/folders.js';
import { hashOf, world } from './world.js';

const isWindows = process.platform === 'win32';
const stallingOnce = (request, response, count, send) => (count === 1 ? response.write('part') : send());
const untilRequested = (here) => vi.waitUntil(() => here.requests.length > 0, { timeout: 60_000 });

function setModes(folder, change) {
  for (const name of ['.', ...readdirSync(folder, { recursive: true })]) {
    chmodSync(path.join(folder, name), change(statSync(path.join(folder, name)).mode));
  }
}

describe('damage', () => {
  test.each([
    ['a changed byte', (file) => writeFileSync(file, 'vAlidator')],
    ['a cut file', (file) => writeFileSync(file, '')],
    ['a missing file', (file) => rmSync(file)],
    ['a stray file', (file) => writeFileSync(`${file}.old`, '')],
    ['a broken record', (file) => writeFileSync(path.join(file, '../.entry.json'), '{')],
  ])('%s is noticed, and fetched again', async (_, damage) => {
    const here = await world();
    const file = await here.validator();
    damage(file.path);
    await expect(here.validator('windows', { offline: true })).rejects.toThrow('cache: its copy is damaged');
    expect(await here.validator()).toEqual(file);
    expect(readFileSync(file.path, 'utf8')).toBe('validator');
    expect(here.requests).toHaveLength(2);
  });

  test('a manifest does not get what another one pinned under the same tag', async () => {
    const here = await world();
    await here.validator();
    writeFileSync(here.manifest, readFileSync(here.manifest, 'utf8').replace(hashOf(here.windows), hashOf('other')));
    await expect(here.validator()).rejects.toThrow('wrong hash');
  });

  test('a cache of layout v1 still opens', async () => {
    const here = await world();
    const files = { 'dxil.dll': { sha256: hashOf('old'), size: 3, mtimeMs: 0, executable: false } };
    writeFiles(path.join(here.cache, `v1/entries/validator-1.7.1-windows-${hashOf(here.windows).slice(0, 16)}`), {
      'dxil.dll': 'old',
      '.entry.json': JSON.stringify({ source: 'mirror', files }),
    });
    expect(await here.validator()).toMatchObject({ sha256: hashOf('old'), source: 'mirror' });
  });
});

describe('faults', () => {
  test('two processes at once download once', async () => {
    const here = await world({ answer: (request, response, count, send) => setTimeout(send, 1000) });
    const results = await Promise.all([here.fetch(), here.fetch()]);
    expect(results.map(({ exitCode }) => exitCode)).toEqual([0, 0]);
    expect(results[0].stdout).toBe(results[1].stdout);
    expect(here.requests).toHaveLength(1);
    expect(here.leftovers()).toEqual([]);
  });

  test('after a kill in mid-download, the next run clears up and works', async () => {
    const here = await world({ answer: stallingOnce });
    const killed = here.fetch();
    await untilRequested(here);
    killed.kill('SIGKILL');
    await killed;
    expect(here.entries()).toEqual([]);
    expect(here.leftovers()).toHaveLength(2);
    // Ages the lock instead of waiting for it to lapse.
    const locks = path.join(here.cache, 'v1/locks');
    for (const name of readdirSync(locks)) utimesSync(path.join(locks, name), 0, 0);
    expect((await here.validator('linux')).sha256).toBe(hashOf('linux validator'));
    expect(here.leftovers()).toEqual([]);
  });

  test.skipIf(isWindows)('Ctrl-C in mid-download exits 130 and leaves nothing', async () => {
    const here = await world({ count: 6, answer: (request, response) => response.write('part') });
    const interrupted = here.fetch();
    await untilRequested(here);
    interrupted.kill('SIGINT');
    expect((await interrupted).exitCode).toBe(130);
    expect([...here.entries(), ...here.leftovers()]).toEqual([]);
  });

  test.skipIf(!existsSync('/dev/full'))('a full disk is named, and leaves nothing', async () => {
    const here = await world();
    await expect(openStore().entry('a', () => writeFile('/dev/full', 'x'))).rejects.toThrow(/cache .*disk is full/);
    expect([...here.entries(), ...here.leftovers()]).toEqual([]);
  });

  // Permissions do not bind root.
  test.skipIf(isWindows || process.getuid() === 0)('a read-only cache serves what it has', async () => {
    const here = await world();
    const file = await here.validator();
    setModes(here.cache, (mode) => mode & ~0o222);
    try {
      expect(await here.validator()).toEqual(file);
      expect(await openStore().withLock('a', async () => 'done')).toBe('done');
      await expect(here.validator('linux')).rejects.toThrow(/Cannot write to the cache .*read-only/);
    } finally {
      setModes(here.cache, (mode) => mode | 0o200);
    }
  });
});

describe('entries and locks for others', () => {
  test('an entry is built once, and again after damage', async () => {
    const here = await world();
    const store = openStore();
    const build = vi.fn(async (folder) => void writeFiles(folder, { 'bin/a': 'a' }));
    const [folder, same] = await Promise.all([store.entry('../a b', build), store.entry('../a b', build)]);
    expect([same, build.mock.calls.length]).toEqual([folder, 1]);
    expect(here.entries()).toEqual([path.basename(folder)]);
    writeFiles(folder, { 'bin/a': 'bad' });
    await store.entry('../a b', build);
    expect(readFileSync(path.join(folder, 'bin/a'), 'utf8')).toBe('a');
  });

  test('a failed build leaves nothing', async () => {
    const here = await world();
    await expect(openStore().entry('a', () => Promise.reject(new Error('no luck')))).rejects.toThrow('no luck');
    expect([...here.entries(), ...here.leftovers()]).toEqual([]);
  });

  test('a lock admits one holder at a time', async () => {
    await world();
    const events = [];
    const hold = () => openStore().withLock('a', async () => events.push('in') && events.push(await sleep(30, 'out')));
    await Promise.all([hold(), hold()]);
    expect(events).toEqual(['in', 'out', 'in', 'out']);
  });

  test('identify knows pinned files, and validators from verified archives', async () => {
    const here = await world({ release: { files: { 'libdxil.so': { sha256: hashOf('pinned') } } } });
    expect(openStore().identify(hashOf('pinned')).name).toBe('1.7.1');
    expect(openStore().identify(hashOf('pinned'), 'compiler')).toBeUndefined();
    expect(openStore().identify(hashOf('validator'))).toBeUndefined();
    await here.validator();
    expect(openStore().identify(hashOf('validator')).name).toBe('1.7.1');
  });
});
