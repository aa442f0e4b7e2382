import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { resolveSettings } from '../../harness/fetch/settings.js';
import { openStore } from '../../harness/fetch/store.js';
import { findCompiler } from '../../harness/manifest/select.js';
import { InputError } from '../../harness/support/errors.js';
import { hashFile } from '../../harness/support/files.js';
import { cli } from '../helpers/cli.js';
import { temporaryFolder } from '../helpers/folders.js';
import { tarGz, zip } from './archives.js';
import { hashOf, serve, setVariables, world } from './world.js';

const TARBALL = tarGz({
  'package/package.json': '{"name":"copy","version":"1.0.0"}',
  'package/dxil.dll': 'signed anew',
});
const NPM = {
  package: 'copy@1.0.0',
  integrity: `sha512-${Buffer.from(hashOf(TARBALL, 'sha512'), 'hex').toString('base64')}`,
  files: { 'dxil.dll': { path: 'package/dxil.dll', sha256: hashOf('signed anew') } },
};

/** A registry on loopback, which the real npm client is pointed at through its own settings. */
async function serveRegistry(tarball) {
  const registry = await serve((request, response) => {
    if (!tarball) return response.writeHead(404).end('{}');
    const version = { name: 'copy', version: '1.0.0', dist: { tarball: `${registry.url}/copy.tgz` } };
    response.end(
      request.url.endsWith('.tgz') ? tarball : JSON.stringify({ name: 'copy', versions: { '1.0.0': version } }),
    );
  });
  setVariables({
    npm_config_registry: registry.url,
    npm_config_cache: temporaryFolder(),
    npm_config_noproxy: '127.0.0.1',
  });
}

describe('mirror', () => {
  test('a folder serves even when offline', async () => {
    const here = await world();
    const mirror = temporaryFolder({ 'v1.7.1/dxc.zip': here.windows });
    expect((await here.validator('windows', { mirror, offline: true })).source).toBe('mirror');
    await expect(here.validator('linux', { mirror, offline: true })).rejects.toThrow(
      /mirror: .*dxc\.tar\.gz does not exist; github: not asked when --offline/,
    );
    expect(here.requests).toEqual([]);
  });

  test('a server is asked first, with its password; a bad copy there falls through to GitHub', async () => {
    const here = await world();
    const server = await serve((request, response) => response.end(here.windows));
    const mirror = `${server.url.replace('//', '//user:p%40ss@')}/dxc/`;
    expect((await here.validator('windows', { mirror })).source).toBe('mirror');
    expect(server.requests[0].url).toBe('/dxc/v1.7.1/dxc.zip');
    expect(server.requests[0].headers.authorization).toBe(`Basic ${btoa('user:p@ss')}`);
    expect((await here.validator('linux', { mirror })).source).toBe('github');
  });
});

describe('npm', () => {
  test('supplies what GitHub does not', async () => {
    const here = await world({ release: { npm: NPM }, answer: (_, response) => response.writeHead(404).end() });
    await serveRegistry(TARBALL);
    const file = await here.validator('windows', { sources: 'github,npm' });
    expect(file).toMatchObject({ source: 'npm:copy@1.0.0', sha256: hashOf('signed anew') });
  });

  test.each([
    ['another tarball', tarGz({ 'package/package.json': '{"name":"copy","version":"1.0.0"}' }), /npm: wrong hash/],
    ['no such package', undefined, /npm pack copy@1.0.0 failed \(code E404/],
  ])('reports %s', async (_, tarball, message) => {
    const here = await world({ release: { npm: NPM } });
    await serveRegistry(tarball);
    await expect(here.validator('windows', { sources: 'npm' })).rejects.toThrow(message);
    expect([...here.entries(), ...here.leftovers()]).toEqual([]);
  });

  test('the shipped pins give the real binaries', async () => {
    const store = openStore();
    const { library } = await store.compiler(findCompiler(store.manifest, 'dawn-1.9.0.5517'), 'windows');
    expect(await hashFile(library.path)).toBe(library.sha256);
    const { release } = findCompiler(store.manifest, '1.8.2502');
    expect(store.identify(await hashFile((await store.validator(release, 'windows')).path))).toBe(release);
    const { node, koffi } = await store.wineRuntime();
    expect([node, koffi].map((file) => path.basename(file))).toEqual(['node.exe', 'koffi.node']);
  });
});

describe('import', () => {
  const release = {
    npm: NPM,
    files: { 'dxil.dll': { sha256: hashOf('validator') }, 'dxc.exe': { sha256: hashOf('dxc') } },
  };

  test('knows an archive, a library and a tarball by hash alone', async () => {
    const here = await world({ release });
    const folder = temporaryFolder({
      'a b/$x': here.windows,
      'é.bin': 'validator',
      packed: TARBALL,
      other: 'text',
      exe: 'dxc',
    });
    const imported = await openStore().import(folder);
    expect(imported.map(({ file, what, kept }) => [path.basename(file), what.split(' ')[0], kept])).toEqual([
      ['$x', 'validator', true],
      ['$x', 'compiler', true],
      ['exe', 'an', false],
      ['packed', 'validator', true],
      ['é.bin', 'validator', true],
    ]);
    expect((await here.compiler('windows', { offline: true })).executable.source).toBe('import');
  });

  test("the release's own library is preferred to the copy on npm", async () => {
    const here = await world({ release });
    await openStore().import(temporaryFolder({ copy: 'signed anew' }));
    expect((await here.validator()).sha256).toBe(hashOf('signed anew'));
    await openStore().import(temporaryFolder({ own: 'validator' }));
    expect((await here.validator()).sha256).toBe(hashOf('validator'));
  });

  test('the command refuses what is unknown, and still imports the rest', async () => {
    const here = await world({ release });
    const cwd = temporaryFolder({
      'dxc.zip': zip({ 'bin/x64/dxil.dll': 'validator' }),
      'dxil.dll': 'other',
      good: 'validator',
    });
    const { exitCode, stdout, stderr } = await cli(['import', 'dxc.zip', 'dxil.dll', 'absent', 'good'], { cwd });
    expect(exitCode).toBe(2);
    expect(stderr).toContain('named like the archive of 1.7.1, but has another hash');
    expect(stderr).toContain(`Its SHA-256 is ${hashOf('other')}`);
    expect(stderr).toContain('absent: it does not exist');
    expect(stdout).toMatch(/^Imported validator 1\.7\.1 for Windows from .*good$/);
    expect(here.entries()).toHaveLength(1);
  });
});

describe('commands and settings', () => {
  test('fetch exits 3 with the way out, and list shows what is cached', async () => {
    const answer = (request, response, count, send) =>
      request.url.includes('1.7.1') ? send() : response.writeHead(404).end();
    const here = await world({ count: 2, answer });
    const { exitCode, stdout, stderr } = await here.fetch();
    expect(exitCode).toBe(3);
    expect(stdout).toContain('validator 1.7.1 for Linux, from github');
    expect(stderr).toMatch(/Cannot get validator 1\.7\.2 for Linux.*404.*\n.*import dxc\.tar\.gz/);
    expect((await here.fetch(['--allow-missing', '--offline'])).exitCode).toBe(0);
    expect((await cli(['list'])).stdout).toMatch(
      /1\.7\.1 +1\.7 +6\.7 +not cached +cached +default\n1\.7\.2 .*not cached +not cached/,
    );
  });

  test.skipIf(process.platform === 'win32')('on Linux, fetch falls back to Windows, or explains both', async () => {
    const here = await world({ count: 2 });
    const mirror = temporaryFolder({ 'v1.7.1/dxc.zip': here.windows });
    const { stdout, stderr } = await cli(['fetch', '--offline', '--mirror', mirror]);
    expect(stdout).toContain('validator 1.7.1 for Windows, from mirror');
    expect(stderr).toMatch(/warning: Cannot get node\.exe.*1\.7\.2 for Linux.*1\.7\.2 for Windows/s);
  });

  test('a flag beats its variable', () => {
    setVariables({ BACKCOMPAT_CACHE: 'a', BACKCOMPAT_SOURCES: 'NPM, github', BACKCOMPAT_MIRROR: '' });
    expect(resolveSettings({})).toMatchObject({ cache: path.resolve('a'), sources: ['npm', 'github'] });
    expect(resolveSettings({ cache: 'b', sources: 'npm', mirror: 'm' })).toMatchObject({
      cache: path.resolve('b'),
      sources: ['mirror', 'npm'],
    });
  });

  test.each([
    ['BACKCOMPAT_SOURCES', 'gitlab'],
    ['BACKCOMPAT_SOURCES', 'mirror'],
    ['BACKCOMPAT_MIRROR', 'ftp://127.0.0.1/'],
    ['BACKCOMPAT_OFFLINE', 'perhaps'],
    ['BACKCOMPAT_NETWORK_TIMEOUT', 'soon'],
    ['BACKCOMPAT_CACHE', process.execPath],
  ])('%s=%s is refused', (name, value) => {
    setVariables({ BACKCOMPAT_MIRROR: '', [name]: value });
    expect(() => resolveSettings({})).toThrow(InputError);
  });
});

test('a file URL that names no folder is a bad mirror', () => {
  expect(() => resolveSettings({ mirror: 'file:///C:/mirror%2Fdxc' })).toThrow(InputError);
});
