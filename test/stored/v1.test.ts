import { chmodSync, copyFileSync, cpSync, readFileSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { Ajv } from 'ajv';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { openStore } from '../../harness/fetch/store.js';
import { judge, loadManifest, readResults } from '../../harness/index.js';
import { packagePath } from '../../harness/support/package.js';
import { temporaryFolder } from '../helpers/folders.js';
import { DAWN, RELEASE, matrix, realLibrary } from '../helpers/real.js';

// What version 1 stored. The files stand for those that users hold, so they are never renewed.
const stored = (name) => fileURLToPath(new URL(`v1/${name}`, import.meta.url));
const textOf = (name) => readFileSync(stored(name), 'utf8');

test('results.json opens whole', () => {
  const written = JSON.parse(textOf('results.json'));
  expect(readResults(stored('results.json'))).toMatchObject({ ...written, formatVersion: expect.any(Number) });
});

test('results.json is judged as it was', () => {
  const results = readResults(stored('results.json'));
  expect(judge(results)).toMatchObject({
    exitStatus: 0,
    headline: 'Passed: no new failure on internal and 1.8.2502, with 3 validated passes.',
    caveats: expect.arrayContaining(['Not tested: 1.7.2308.', 'Known breaks: 1.']),
    notReached: [{ test: 'typo_ps.hlsl' }, { test: 'typo_ps.hlsl' }],
  });
  expect(judge({ ...results, allowMissing: false }).exitStatus).toBe(3);
});

test('the published schemas take results.json and known failures', () => {
  const ajv = new Ajv({ validateFormats: false, strict: false });
  const isValid = (name, data) =>
    ajv.validate(JSON.parse(readFileSync(packagePath('schemas', `${name}.schema.json`), 'utf8')), data);
  expect(isValid('results', JSON.parse(textOf('results.json')))).toBe(true);
  const { failures } = parse(textOf('shaders/known-failures.yaml'));
  expect(isValid('known-failures', { failures })).toBe(true);
  expect(isValid('known-failures', { failures: [{ ...failures[0], message: undefined }] })).toBe(false);
});

test('validators.yaml opens whole', () => {
  const { releases, compilers, wineRuntime, ignoredTags } = parse(textOf('validators.yaml'));
  expect(loadManifest(stored('validators.yaml'))).toMatchObject({
    releases,
    defaultReleases: [{ name: RELEASE }],
    compilers: [{}, {}, ...compilers],
    defaultCompilerNames: [DAWN],
    wineRuntime,
    ignoredTags,
  });
});

test('known failures still cover their break, and results are still a baseline for the same shaders', async () => {
  const cwd = temporaryFolder();
  cpSync(stored('shaders'), path.join(cwd, 'shaders'), { recursive: true });
  const pairs = ['--validators', `internal,${RELEASE}`, '--dxc', DAWN];
  const run = await matrix(cwd, ['sweep', 'shaders', ...pairs, '--baseline', stored('results.json')]);
  const written = JSON.parse(textOf('results.json'));
  expect(run.exitCode).toBe(0);
  expect(run.cell('node.hlsl')).toMatchObject({ status: 'XFAIL', known: written.cells[1].known });
  expect(run.results.comparison.changes).toEqual([]);
  expect(run.results.suite.digest).toBe(written.suite.digest);
});

test('the cache serves its library offline', async () => {
  const cache = temporaryFolder();
  cpSync(stored('cache'), cache, { recursive: true });
  const [entry] = readdirSync(path.join(cache, 'v1', 'entries'));
  const library = path.join(cache, 'v1', 'entries', entry, 'dxcompiler.dll');
  copyFileSync(await realLibrary(DAWN), library);
  chmodSync(library, 0o755);
  const store = openStore({ cache, offline: true, manifest: stored('validators.yaml') });
  expect((await store.compiler(store.manifest.compilers.at(-1), 'windows')).library).toMatchObject({
    path: library,
    source: 'npm:webgpu@0.6.2',
  });
});
