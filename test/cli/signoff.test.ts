import { existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { sha256 } from '../../harness/support/files.js';
import { packagePath } from '../../harness/support/package.js';
import { zip } from '../fetch/archives.js';
import { cli } from '../helpers/cli.js';
import { temporaryFolder, writeFiles } from '../helpers/folders.js';
import { BREAKING_TEST, DAWN, PIXEL, RELEASE, realLibrary, realValidator } from '../helpers/real.js';

const PINS = readFileSync(packagePath('validators.yaml'), 'utf8');
const requiring = (release) => PINS.replace(/^ {2}validators: \[.*/m, `  validators: [${release}]`);

let cwd, compiler, validator;

const run = (...args) => cli(args, { cwd, env: { BACKCOMPAT_MANIFEST: path.join(cwd, 'pins.yaml') } });
const sweep = (folder, out, ...more) => run('sweep', folder, '--no-reuse', '--out', out, ...more);
const documents = (out) => ['signoff.md', 'signoff.html'].map((name) => path.join(cwd, out, name));
const read = (out) => documents(out).map((file) => readFileSync(file, 'utf8'));
const altered = (bytes) => Buffer.concat([bytes, Buffer.from('altered')]);

beforeAll(async () => {
  [compiler, validator] = [readFileSync(await realLibrary(RELEASE)), readFileSync(await realValidator())];
  cwd = writeFiles(realpathSync(mkdtempSync(path.join(tmpdir(), 'backcompat-test-'))), {
    'pins.yaml': requiring(RELEASE),
    'shaders/tint_ps.hlsl': PIXEL,
    'release/dxcompiler.dll': compiler,
    'release/dxil.dll': validator,
  });
  expect((await sweep('shaders', 'good', '--dxc', 'release', '-D', 'FAST=1')).exitCode).toBe(0);
});

afterAll(() => rmSync(cwd, { recursive: true, force: true }));

it("signs off a package, with its hash, the binaries, the sweep's options and what each validator saw", async () => {
  const archive = zip({ 'bin/dxcompiler.dll': compiler, 'bin/dxil.dll': validator });
  writeFiles(cwd, { 'release.zip': archive });
  expect(await run('signoff', 'good', '--package', 'release.zip', '--out', 'zip')).toMatchObject({ exitCode: 0 });
  const facts = [
    'Signed off',
    'saw 1 of 1 shader',
    'FAST=1',
    '--min-validated 50',
    'compiler, tested',
    'validator, tested',
  ];
  for (const document of read('zip')) {
    for (const fact of [...facts, ...[archive, compiler, validator].map(sha256)]) expect(document).toContain(fact);
  }
  expect((await run('signoff', 'good', '--package', 'release', '--out', 'folder')).exitCode).toBe(0);
  expect(read('folder')[0]).toContain(sha256(`${sha256(compiler)}  dxcompiler.dll\n${sha256(validator)}  dxil.dll\n`));
});

it.each([
  [
    'an altered validator',
    /ships a validator that was not tested: dxil\.dll/,
    () => ({ 'dxil.dll': altered(validator) }),
  ],
  ['no validator', /does not hold the validator/, () => ({})],
  [
    'the tested compiler beside the shipped one',
    /ships a compiler that was not tested: dxcompiler\.dll/,
    () => ({ 'dxil.dll': validator, 'dxcompiler.dll': altered(compiler), 'tested/dxcompiler.dll': compiler }),
  ],
])('refuses a package with %s', async (_, reason, files) => {
  const folder = temporaryFolder({ 'dxcompiler.dll': compiler, ...files() });
  const { exitCode, stdout } = await run('signoff', 'good', '--package', folder, '--out', 'refused');
  expect(exitCode).toBe(1);
  for (const text of [stdout, ...read('refused')]) {
    expect(text).toMatch(reason);
    expect(text).not.toContain('Signed off');
  }
});

it('takes a build for another processor beside the tested one', async () => {
  const arm64 = Buffer.from(compiler);
  arm64.writeUInt16LE(0xaa64, arm64.readUInt32LE(60) + 4);
  const folder = temporaryFolder({
    'x64/dxcompiler.dll': compiler,
    'x64/dxil.dll': validator,
    'arm64/dxcompiler.dll': arm64,
  });
  expect((await run('signoff', 'good', '--package', folder, '--out', 'arm')).exitCode).toBe(0);
  expect(read('arm')[0]).toContain('| compiler, not tested | arm64 |');
});

it("takes neither a file with a release's name nor a release's compiler for its validator", async () => {
  writeFiles(cwd, { 'both.yaml': requiring(`1.7.2308, ${RELEASE}`) });
  writeFileSync(path.join(cwd, '1.7.2308'), altered(validator));
  await sweep('shaders', 'named', '--dxc', DAWN, '--validators', 'internal,./1.7.2308,release/dxcompiler.dll');
  const { exitCode, stdout } = await run('signoff', 'named', '--manifest', 'both.yaml', '--out', 'named');
  expect(exitCode).toBe(1);
  expect(stdout).toMatch(/on 1\.7\.2308 is (not that release|missing)[^]*on 1\.8\.2502 is (not that release|missing)/);
});

it('refuses a sweep of containers that another compiler made', async () => {
  mkdirSync(path.join(cwd, 'built'));
  await run('dxc', '--dxc', RELEASE, '-T', 'ps_6_0', 'shaders/tint_ps.hlsl', '-Fo', 'built/tint.cso');
  expect((await sweep('built', 'containers', '--dxc', DAWN)).exitCode).toBe(0);
  expect(await run('signoff', 'containers', '--out', 'containers')).toMatchObject({
    exitCode: 1,
    stdout: expect.stringContaining('on 1.8.2502 saw nothing that this compiler made'),
  });
});

it('leaves no granted sign-off beside a later run, or after a sign-off that could not be decided', async () => {
  const present = () => documents('out').map(existsSync);
  await run('report', 'good', '--out', 'out');
  expect((await run('signoff', 'out', '--out', 'out')).exitCode).toBe(0);
  await run('report', 'out', '--baseline', 'good', '--allow-missing', '--out', 'out');
  expect(present()).toEqual([true, true]);
  writeFiles(cwd, { 'later/node.hlsl': BREAKING_TEST });
  expect((await sweep('later', 'out', '--dxc', DAWN)).exitCode).toBe(1);
  expect(present()).toEqual([false, false]);
  expect((await run('signoff', 'good', '--out', 'out')).exitCode).toBe(0);
  expect((await run('signoff', 'good', '--package', 'absent.zip', '--out', 'out')).exitCode).toBe(2);
  expect(present()).toEqual([false, false]);
});
