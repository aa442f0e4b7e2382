import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Pinner } from '../../harness/pin/pin.js';
import { resolveSettings } from '../../harness/fetch/settings.js';
import { SHIPPED_MANIFEST, loadManifest } from '../../harness/manifest/manifest.js';
import { cli } from '../helpers/cli.js';
import { hashOf, serve, setVariables, world } from '../fetch/world.js';

const TAG = 'v1.10.2700';
const SHIPPED = readFileSync(SHIPPED_MANIFEST, 'utf8');
const pinner = (here) => new Pinner(loadManifest(here.manifest), resolveSettings({}), {});

/** GitHub with one new release, and a copy of the shipped manifest. */
async function published({
  names = ['dxc_2027.zip', 'pdb_2027.zip', 'linux_dxc_2027.x86_x64.tar.gz'],
  asset,
  api,
} = {}) {
  const here = await world({
    answer(request, response, count, send) {
      if (request.url.includes('/download/')) return send();
      if (api) return api(request, response);
      if (request.url !== `/releases/tags/${TAG}`) return response.writeHead(404).end();
      const assets = names.map((name) => ({ name, browser_download_url: `${here.url}/download/${name}`, ...asset }));
      response.end(JSON.stringify({ tag_name: TAG, prerelease: true, assets }));
    },
  });
  writeFileSync(here.manifest, SHIPPED);
  return here;
}

describe('pin TAG', () => {
  test('adds a release that can then be fetched, and changes no other line', async () => {
    const here = await published();
    setVariables({ GITHUB_TOKEN: 'secret-token' });
    const { exitCode, all } = await cli(['pin', '1.10.2700']);
    expect([exitCode, all.includes('secret-token')]).toEqual([0, false]);
    expect(here.requests.map(({ headers }) => headers.authorization)).toEqual([
      'Bearer secret-token',
      undefined,
      undefined,
    ]);
    expect(loadManifest(here.manifest).releases.at(-1)).toMatchObject({
      tag: TAG,
      preview: true,
      validatorVersion: '1.10',
      shaderModel: '6.10',
      assets: { windows: { name: 'dxc_2027.zip', sha256: hashOf(here.windows) } },
      files: { 'dxil.dll': { sha256: hashOf('validator') }, 'libdxil.so': { sha256: hashOf('linux validator') } },
    });
    expect(readFileSync(here.manifest, 'utf8').replace(/\n {2}- tag: v1\.10\.2700\n( {4}.*\n)+/, '')).toBe(SHIPPED);
    expect((await here.fetch([TAG])).exitCode).toBe(0);
    expect(await pinner(here).pin(TAG, {})).toBeUndefined();
  });

  test('keeps CRLF, and versions that are not in quotes', async () => {
    const here = await published();
    writeFileSync(here.manifest, SHIPPED.replaceAll("'1.10'", '1.10').replaceAll('\n', '\r\n'));
    await pinner(here).pin(TAG, { shaderModel: '6.9' });
    expect(readFileSync(here.manifest, 'utf8')).not.toMatch(/[^\r]\n/);
    expect(loadManifest(here.manifest).releases.slice(-2)).toMatchObject([
      { validatorVersion: '1.10' },
      { shaderModel: '6.9' },
    ]);
  });

  test.each([
    [{ asset: { digest: `sha256:${hashOf('other')}` } }, TAG, 'wrong hash'],
    [{ asset: { size: 1 } }, TAG, 'GitHub lists 1'],
    [{ names: ['dxc_a.zip', 'dxc_b.zip'] }, TAG, 'several archives for windows'],
    [{ names: ['dxc a.zip'] }, TAG, 'must hold only letters'],
    [{ names: [] }, TAG, 'has no archive'],
    [{ api: (_, response) => response.end('<html>') }, TAG, 'not JSON'],
    [{ api: (_, response) => response.writeHead(401).end() }, TAG, 'HTTP 401'],
    [{}, 'v1.10.1', 'no release with the tag v1.10.1'],
    [{}, '../latest', 'not a release tag'],
  ])('leaves the manifest alone: %j %s', async (github, tag, message) => {
    const here = await published(github);
    await expect(pinner(here).pin(tag, {})).rejects.toThrow(message);
    expect(readFileSync(here.manifest, 'utf8')).toBe(SHIPPED);
  });

  test('--asset settles a doubt', async () => {
    const here = await published({ names: ['dxc_a.zip', 'dxc_b.zip'] });
    expect((await pinner(here).pin(TAG, { asset: ['dxc_b.zip'] })).assets.windows.name).toBe('dxc_b.zip');
  });
});

describe('pin --check', () => {
  test('reads every page, and names only what is news', async () => {
    const pages = [
      [{ tag_name: 'v1.10.2700', prerelease: true }, { tag_name: 'v1.11.1', draft: true }, { tag_name: 'v1.9.2609' }],
      [{ tag_name: 'v1.9.2602.30' }, { tag_name: 'v1.8.2306-preview', prerelease: true }, { tag_name: 'v1.4.1907' }],
    ];
    const api = (request, response) => {
      const isFirst = request.url === '/releases?per_page=100';
      if (isFirst) response.setHeader('link', '</releases?page=2>; rel="next", </releases?page=2>; rel="last"');
      response.end(JSON.stringify(pages[isFirst ? 0 : 1]));
    };
    const here = await published({ api });
    expect(await cli(['pin', '--check'])).toMatchObject({ exitCode: 1, stdout: 'v1.9.2602.30\nv1.10.2700' });
    writeFileSync(here.manifest, `${SHIPPED}ignoredTags: [v1.9.2602.30, v1.10.2700]\n`);
    expect(await cli(['pin', '--check'])).toMatchObject({ exitCode: 0, stdout: '' });
  });

  test.each([
    ['a redirect', (url) => [301, { location: url }]],
    ['the link to the next page', (url) => [200, { link: `<${url}>; rel="next"` }]],
  ])('the token does not follow %s to another host', async (_, headFor) => {
    const other = await serve((request, response) => response.end('[]'));
    const here = await published({ api: (request, response) => response.writeHead(...headFor(other.url)).end('[]') });
    setVariables({ GH_TOKEN: 'secret-token' });
    await pinner(here).unpinned();
    const sent = [...here.requests, ...other.requests].map(({ headers }) => headers.authorization);
    expect(sent).toEqual(['Bearer secret-token', undefined]);
  });

  test('a short rate limit that outlasts every try still suggests a token', async () => {
    const here = await published({ api: (_, response) => response.writeHead(429, { 'retry-after': '0' }).end() });
    await expect(pinner(here).unpinned()).rejects.toMatchObject({
      message: expect.stringContaining('tried 4 times'),
      remedy: expect.stringContaining('GITHUB_TOKEN'),
    });
  });

  test('a spent rate limit is exit 3, never "nothing new"', async () => {
    const headers = { 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': Math.floor(Date.now() / 1000) + 3600 };
    await published({ api: (_, response) => response.writeHead(403, headers).end() });
    expect(await cli(['pin', '--check'])).toMatchObject({
      exitCode: 3,
      stderr: expect.stringContaining('GITHUB_TOKEN'),
    });
  });
});
