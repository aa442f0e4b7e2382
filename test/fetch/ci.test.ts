import { readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { parseCiRef } from '../../harness/fetch/ci/ref.js';
import { openStore } from '../../harness/fetch/store.js';
import { InputError, UnavailableError } from '../../harness/support/errors.js';
import { cli } from '../helpers/cli.js';
import { temporaryFolder } from '../helpers/folders.js';
import { BREAKING_TEST, PASSING_TEST, RELEASE, matrix } from '../helpers/real.js';
import { artifactOf, azureProject, commitOf, realArtifact } from './azure.js';
import { hashOf, serve, setVariables } from './world.js';

const TOKEN = 'a-secret-token';
const SIGN_IN = '\r\n<!DOCTYPE html><html><title>Sign In</title></html>';

const built = (id, more) => ({
  id,
  artifact: artifactOf({ 'dxc.exe': 'dxc', 'dxv.exe': 'dxv', 'dxcompiler.dll': `compiler ${id}`, 'dxil.dll': 'own' }),
  ...more,
});

function get(name, flags = {}, hooks = {}) {
  return openStore({ cache: temporaryFolder(), ...flags }, hooks).ciCompiler(parseCiRef(name));
}

async function refusalOf(name, flags) {
  const error = await get(name, flags).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(UnavailableError);
  return `${error.message} ${error.remedy}`;
}

describe('ci:main', () => {
  test('is the newest finished build of a push to main that has the artifact, on whatever page', async () => {
    const wanted = built(3, { result: 'failed' });
    await azureProject([
      built(9, { status: 'inProgress' }),
      built(8, { sourceBranch: 'refs/heads/release-1.9' }),
      built(7, { reason: 'pullRequest' }),
      built(6, { reason: 'manual' }),
      ...[{ id: 5 }, { id: 4 }, wanted, built(2)],
    ]);
    const reasons = [];
    const { build, library, validator } = await get('ci:main', {}, { onProgress: (step) => reasons.push(step.reason) });
    expect(build).toEqual({ commit: commitOf(3), id: '3', sha256: hashOf(wanted.artifact) });
    expect(library).toMatchObject({ sha256: hashOf('compiler 3'), source: 'ci' });
    expect(readdirSync(path.dirname(library.path)).sort()).toEqual(['dxc.exe', 'dxcompiler.dll', 'dxv.exe']);
    expect(validator.sha256).toBe(hashOf('own'));
    expect(reasons[0]).toContain('passed over 2 newer builds');
  });

  test('is one commit for a whole run, and is looked up again by the next', async () => {
    const builds = [built(1)];
    const { storage } = await azureProject(builds);
    const cache = temporaryFolder();
    const store = openStore({ cache });
    const idIn = async (pending) => (await pending).build.id;
    expect(await idIn(store.ciCompiler(parseCiRef('ci:main')))).toBe('1');
    expect(await idIn(get('ci:main', { cache }))).toBe('1');
    expect(storage.requests).toHaveLength(1);
    builds.unshift(built(2));
    expect(await idIn(store.ciCompiler(parseCiRef('ci:main')))).toBe('1');
    expect(await idIn(get('ci:main', { cache }))).toBe('2');
    expect(await refusalOf('ci:main', { cache, offline: true })).toContain('only the service knows');
    expect(readdirSync(path.join(cache, 'v1'))).not.toContain('entries');
  });

  test('does not reach back without end', async () => {
    await azureProject([...Array.from({ length: 30 }, (_, index) => ({ id: 100 - index })), built(1)]);
    expect(await refusalOf('ci:main')).toContain('in the newest 30 builds of main');
  });
});

describe('ci:COMMIT', () => {
  test('is found by its beginning, and then needs no service unless its copy is damaged', async () => {
    const again = { id: 5, sourceVersion: commitOf(1) };
    const { service } = await azureProject([again, built(4), built(3), built(2), built(1)]);
    const cache = temporaryFolder();
    const first = await get(`ci:${commitOf(1).slice(0, 7).toUpperCase()}`, { cache });
    expect(first.build).toMatchObject({ id: '1', commit: commitOf(1) });
    const asked = service.requests.length;
    expect(await get(`ci:${commitOf(1)}`, { cache, offline: true })).toEqual(first);
    expect(service.requests).toHaveLength(asked);
    writeFileSync(first.library.path, 'damaged');
    expect(readFileSync((await get(`ci:${commitOf(1)}`, { cache })).library.path, 'utf8')).toBe('compiler 1');
    await azureProject([]);
    expect(await refusalOf(`ci:${commitOf(1)}`, { cache })).toContain('no build of that commit');
  });

  test.each([
    ['no such build', built(2), 'it has no build of that commit'],
    ["only a pull request's build", built(1, { reason: 'pullRequest' }), 'it has no build of that commit'],
    ['no artifact', { id: 1 }, 'its build 1 has no artifact dxc_spirv_release (it has expired, or'],
    ['a running build', { id: 1, status: 'inProgress' }, 'it has not finished'],
    ['an expired artifact', { id: 1, artifact: (to) => to.writeHead(404).end() }, 'of its build 1 has expired'],
    ['a sign-in page for a zip', { id: 1, artifact: (to) => to.end(SIGN_IN) }, 'Set BACKCOMPAT_CI_TOKEN'],
    ['no compiler', { id: 1, artifact: artifactOf({ 'dxil.dll': '' }) }, 'holds no dxcompiler.dll'],
    ['a bad archive', { id: 1, artifact: artifactOf({ '../../dxc.exe': '' }) }, "leaves the archive's folder"],
  ])('%s is unavailable, and leaves nothing in the cache', async (_, build, message) => {
    await azureProject([build]);
    const cache = temporaryFolder();
    expect(await refusalOf(`ci:${commitOf(1)}`, { cache })).toContain(message);
    expect(readdirSync(cache, { recursive: true }).filter((name) => /ci-|backcompat-/.test(name))).toEqual([]);
  });

  test('must be a hash, and of one commit', async () => {
    await azureProject([1, 2].map((id) => built(id, { sourceVersion: `abcdef0${String(id).repeat(33)}` })));
    await expect(get('ci:abcdef0')).rejects.toThrow(/could be abcdef01+ or abcdef02+/);
    for (const name of ['ci:', 'ci:abc', 'ci:release', 'ci:../abcdef0']) {
      expect(() => parseCiRef(name)).toThrow(InputError);
    }
    expect(parseCiRef('C:\\ci:main')).toBeUndefined();
  });
});

describe('the service', () => {
  test.each([
    ['a sign-in page with status 203', (to) => to.writeHead(203).end(SIGN_IN), /sign-in.*BACKCOMPAT_CI_TOKEN/],
    ['a sign-in page with status 200', (to) => to.end(SIGN_IN), /sign-in.*BACKCOMPAT_CI_TOKEN/],
    ['401', (to) => to.writeHead(401).end(), /sign-in.*BACKCOMPAT_CI_TOKEN/],
    ['no such project', (to) => to.writeHead(404).end(), /HTTP 404.*BACKCOMPAT_CI_URL/],
    ['other JSON', (to) => to.end('{"value":[{}]}'), /does not describe builds/],
    ['one page for ever', (to) => to.setHeader('x-ms-continuationtoken', 'x').end('{"value":[]}'), /does not end/],
  ])('answers with %s', async (_, answer, message) => {
    await azureProject([], { intercept: (_, response) => answer(response) });
    expect(await refusalOf('ci:main')).toMatch(message);
  });

  test('gets the token, which no host that it links or redirects to does', async () => {
    const tokensAt = ({ requests }) => [...new Set(requests.map(({ headers }) => headers.authorization))];
    const linking = await azureProject([built(1)]);
    await get('ci:main');
    expect(tokensAt(linking.service)).toEqual([undefined]);
    linking.service.requests.length = 0;
    setVariables({ BACKCOMPAT_CI_TOKEN: TOKEN });
    await get('ci:main');
    expect([tokensAt(linking.service), tokensAt(linking.storage)]).toEqual([
      [`Basic ${btoa(`:${TOKEN}`)}`],
      [undefined],
    ]);

    const other = await serve((_, response) => response.end(built(1).artifact));
    const artifact = (response) => response.writeHead(302, { location: other.url }).end();
    const redirecting = await azureProject([{ id: 1, artifact }], { artifactsAtHome: true });
    setVariables({ BACKCOMPAT_CI_TOKEN: TOKEN });
    await get('ci:main');
    expect([tokensAt(redirecting.service), tokensAt(other)]).toEqual([[`Basic ${btoa(`:${TOKEN}`)}`], [undefined]]);
  });
});

test('a run tests the real build, and records which it was but not the token', async () => {
  const artifact = await realArtifact();
  await azureProject([{ id: 7, artifact }]);
  setVariables({ BACKCOMPAT_CI_TOKEN: TOKEN });
  const build = { commit: commitOf(7), id: '7', sha256: hashOf(artifact) };
  const [fetched] = JSON.parse((await cli(['fetch', '--dxc', 'ci:main', '--json'])).stdout);
  onTestFinished(() => rmSync(path.join(fetched.path, '../..'), { recursive: true, force: true, maxRetries: 5 }));
  expect(fetched).toMatchObject({ role: 'compiler', name: 'ci:main', build });

  const printing = '// RUN: env | FileCheck %s\n// CHECK: BACKCOMPAT_CI_TOKEN=not-there\n';
  const cwd = temporaryFolder({ 's/a.hlsl': PASSING_TEST, 's/b.hlsl': BREAKING_TEST, 's/c.hlsl': printing });
  const { exitCode, results, cell, all } = await matrix(cwd, [RELEASE, 'current', '--dxc', 'ci:main', '--suite', 's']);
  expect(exitCode).toBe(1);
  expect(results.compilers).toMatchObject([{ name: 'ci:main', build, hasCurrent: true }]);
  expect(cell('a.hlsl', 'current')).toMatchObject({ status: 'PASS', validated: true });
  expect(cell('b.hlsl')).toMatchObject({ finding: 'break', reproduce: expect.stringContaining(`ci:${build.commit}`) });
  expect(all + JSON.stringify(results)).not.toContain(TOKEN);

  const absent = await cli([RELEASE, '--dxc', `ci:${commitOf(8)}`, '--suite', 's'], { cwd });
  expect(absent).toMatchObject({ exitCode: 3, all: expect.stringContaining('no build of that commit') });
});
