import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { refusalFor } from '../../harness/fetch/http/status.js';
import { openStore } from '../../harness/fetch/store.js';
import { UnavailableError } from '../../harness/support/errors.js';
import { hashOf, serve, setVariables, world } from './world.js';

const textOf = (file) => readFileSync(file.path, 'utf8');
const failingFirst = (fail) => (request, response, count, send) => (count === 1 ? fail(response) : send());

function everyRelease(store) {
  return Promise.allSettled(store.manifest.releases.map((release) => store.validator(release, 'windows')));
}

describe('downloads', () => {
  test('one download serves the validator, the compiler and every later run', async () => {
    const here = await world();
    const steps = [];
    const file = await here.validator('windows', {}, { onProgress: (step) => steps.push(step) });
    expect(file).toMatchObject({ sha256: hashOf('validator'), source: 'github' });
    expect(textOf((await here.compiler()).library)).toBe('compiler');
    expect(await here.validator('windows', { sources: 'npm', offline: true })).toEqual(file);
    expect(here.requests.map(({ url }) => url)).toEqual(['/releases/download/v1.7.1/dxc.zip']);
    expect(steps.map(({ kind }) => kind)).toEqual(['started', 'received', 'finished']);
    expect(here.leftovers()).toEqual([]);
  });

  test('follows a redirect to another host', async () => {
    const storage = await serve((request, response) => response.end(here.windows));
    const here = await world({ answer: (_, response) => response.writeHead(302, { location: storage.url }).end() });
    expect(textOf(await here.validator())).toBe('validator');
  });

  test.each([
    ['/again', /more than 10 redirects/],
    ['ftp://127.0.0.1/dxc.zip', /not https/],
  ])('gives up on a redirect to %s', async (location, message) => {
    const here = await world({ answer: (_, response) => response.writeHead(302, { location }).end() });
    await expect(here.validator()).rejects.toThrow(message);
  });

  test('404 is final, for the compiler in that archive too, and the error gives the way out', async () => {
    const here = await world({ answer: (_, response) => response.writeHead(404).end() });
    const store = openStore();
    const error = await store.validator(store.manifest.releases[0], 'windows').catch((thrown) => thrown);
    expect(error).toBeInstanceOf(UnavailableError);
    expect(error.message).toContain('github: HTTP 404');
    expect(error.remedy).toContain(`${here.url}/releases/download/v1.7.1/dxc.zip`);
    expect(error.remedy).toMatch(/import dxc\.zip.*--mirror/);
    await expect(store.compiler(store.manifest.compilers[0], 'windows')).rejects.toThrow('HTTP 404');
    expect(here.requests).toHaveLength(1);
  });

  test('429 waits as long as Retry-After says', async () => {
    const here = await world({ answer: failingFirst((to) => to.writeHead(429, { 'retry-after': '1' }).end()) });
    const reasons = [];
    await here.validator('windows', {}, { onProgress: ({ reason }) => reason && reasons.push(reason) });
    expect(reasons).toEqual(['HTTP 429 Too Many Requests; again in 1.0 s']);
  });

  test.each([
    [429, { 'retry-after': '3600' }],
    [503, { 'retry-after': new Date(Date.now() + 3_600_000).toUTCString() }],
    [403, { 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': String(Math.floor(Date.now() / 1000) + 3600) }],
  ])('a wait of an hour is reported, not sat out (%i)', (status, headers) => {
    expect(refusalFor({ status, header: (name) => headers[name] }).message).toMatch(/another (5\d|60) minutes/);
  });

  test.each([
    ['500', (response) => response.writeHead(500).end()],
    ['a connection cut before the answer', (response) => response.destroy()],
    [
      'a cut body',
      (response) => response.writeHead(200, { 'content-length': 900 }).write('PK', () => response.destroy()),
    ],
  ])('tries again after %s', async (_, fail) => {
    const here = await world({ answer: failingFirst(fail) });
    expect(textOf(await here.validator())).toBe('validator');
    expect(here.requests).toHaveLength(2);
  });

  test('tries again after a stall', async () => {
    const here = await world({ answer: failingFirst((response) => response.write('PK')) });
    setVariables({ BACKCOMPAT_NETWORK_TIMEOUT: '2' });
    expect(textOf(await here.validator())).toBe('validator');
  });

  test('a lasting 500 ends after four tries', async () => {
    const here = await world({ answer: (_, response) => response.writeHead(500).end() });
    await expect(here.validator()).rejects.toThrow('HTTP 500 Internal Server Error (tried 4 times)');
    expect(here.requests).toHaveLength(4);
  });

  test.each(['windows', 'linux'])('a wrong hash is refused before unpacking (%s)', async (platform) => {
    const here = await world({ answer: (_, response) => response.end('no archive at all') });
    await expect(here.validator(platform)).rejects.toThrow(/wrong hash: its sha\d+ is \w+, and the manifest pins/);
    expect([...here.entries(), ...here.leftovers()]).toEqual([]);
  });

  test('refuses an announced size above the limit', async () => {
    const here = await world({ answer: (_, to) => to.writeHead(200, { 'content-length': 3e9 }).write('PK') });
    await expect(here.validator()).rejects.toThrow('above the limit of 2.0 GiB');
  });

  test('a platform without an asset fails without a request', async () => {
    const here = await world({ release: { assets: {} } });
    await expect(here.validator('linux')).rejects.toThrow('1.7.1 has no Linux build');
    expect(here.requests).toEqual([]);
  });
});

describe('hosts', () => {
  test('a silent host is given up once, not once for each release', async () => {
    const here = await world({ count: 6, answer: () => undefined });
    setVariables({ BACKCOMPAT_NETWORK_TIMEOUT: '1' });
    for (const { reason } of await everyRelease(openStore())) expect(reason.message).toContain('cannot be reached');
    expect(here.requests.length).toBeLessThanOrEqual(1);
  });

  test('a refused connection is reported for each release', async () => {
    const here = await world({ count: 2 });
    here.server.close();
    for (const { reason } of await everyRelease(openStore())) expect(reason.message).toContain('ECONNREFUSED');
  });

  test.each([
    [429, ''],
    [403, '{"message":"You have exceeded a secondary rate limit."}'],
  ])('a rate limit that names no wait (%i) stops every further request, and says so', async (status, body) => {
    const here = await world({ count: 2, answer: (_, response) => response.writeHead(status).end(body) });
    const store = openStore();
    for (const release of store.manifest.releases) {
      await expect(store.validator(release, 'windows')).rejects.toThrow('a pause of at least a minute');
    }
    expect(here.requests).toHaveLength(1);
  });

  test("a mirror's 429 is tried again", async () => {
    const here = await world({ answer: failingFirst((response) => response.writeHead(429).end()) });
    expect(await here.validator('windows', { mirror: here.url })).toMatchObject({ source: 'mirror' });
  });
});
