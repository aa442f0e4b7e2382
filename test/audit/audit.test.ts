import { readFileSync } from 'node:fs';
import path from 'node:path';
import { NtExecutable, NtExecutableResource, Resource } from 'resedit';
import { beforeAll, describe, expect, test } from 'vitest';
import { auditPackage } from '../../harness/audit/audit.js';
import { matchReleases } from '../../harness/audit/same-release.js';
import { openStore } from '../../harness/fetch/store.js';
import { findCompiler } from '../../harness/manifest/select.js';
import { cli } from '../helpers/cli.js';
import { temporaryFolder } from '../helpers/folders.js';
import { tarGz, zip } from '../fetch/archives.js';

const store = openStore();
const audit = (files, name = '') => auditPackage(path.join(temporaryFolder(files), name), store.manifest);
let validator, compiler, dawn;

beforeAll(async () => {
  const read = async (name) =>
    readFileSync((await store.compiler(findCompiler(store.manifest, name), 'windows')).library.path);
  [compiler, dawn] = await Promise.all([read('1.8.2502'), read('dawn-1.9.0.5517')]);
  validator = readFileSync((await store.validator(findCompiler(store.manifest, '1.8.2502').release, 'windows')).path);
});

/** The real validator under another version, and so with a hash that nobody pins. */
function validatorOfVersion(version) {
  const library = NtExecutable.from(validator, { ignoreCert: true });
  const resources = NtExecutableResource.from(library);
  const [info] = Resource.VersionInfo.fromEntries(resources.entries);
  info.setFileVersion(version);
  info.outputToResourceEntries(resources.entries);
  resources.outputResource(library);
  return Buffer.from(library.generate());
}

/** npm has no Linux build, so these hold only the strings by which the real ones are known. */
const elf = (...strings) => ['\x7fELF', 'DxcCreateInstance', ...strings, ''].join('\0');
const linuxValidator = (commit) => elf('does not match expected for module', commit);
const linuxCompiler = (...commits) => elf('does not match expected for module', '__HLSL_VERSION', ...commits);
const LINUX_DXC = elf('/lib64/ld-linux-x86-64.so.2', 'dxc failed : Invalid DXIL container.');

describe('Windows libraries', () => {
  test('the matching pair passes, and a mixed one exits 1', async () => {
    const matching = await cli(['audit', temporaryFolder({ 'dxil.dll': validator, 'dxcompiler.dll': compiler })]);
    expect(matching).toMatchObject({ exitCode: 0, stdout: expect.stringContaining('dxil.dll: release 1.8.2502') });
    const mixed = await cli(['audit', temporaryFolder({ 'dxil.dll': validator, 'dxcompiler.dll': dawn })]);
    expect(mixed.exitCode).toBe(1);
    expect(mixed.stdout).toMatch(
      /dxil\.dll \(release 1\.8\.2502.* is not from .*dxcompiler\.dll \(version 1\.9\.0\.5517/,
    );
  });

  test("a changed copy of a release's validator fails, and so does a file that only has a compiler's name", async () => {
    const changed = await audit({
      'dxil.dll': Buffer.concat([validator, Buffer.alloc(1)]),
      'dxcompiler.dll': compiler,
    });
    expect(changed.problems).toEqual([expect.stringContaining('does not have the hash that release 1.8.2502 pins')]);
    const named = await audit({ 'dxil.dll': validator, 'dxcompiler.dll': 'text', 'old/dxcompiler.dll': compiler });
    expect(named.problems).toEqual([expect.stringContaining('cannot be shown to be')]);
  });

  test('finds unpinned binaries under other names, inside a zip', async () => {
    const files = {
      'bin\\a.dat': validatorOfVersion('101.7.2308.12'),
      'bin\\b': Buffer.concat([compiler, Buffer.alloc(1)]),
    };
    const report = await audit({ 'package.zip': zip(files) }, 'package.zip');
    expect(report.validators).toMatchObject([{ path: 'bin/a.dat', version: '101.7.2308.12', release: '1.7.2308' }]);
    expect(report.compilers).toMatchObject([{ path: 'bin/b', version: '1.8.2502.8' }]);
    expect(report.problems).toEqual([expect.stringContaining('is not from the same release')]);
  });

  test('holds each validator to the compiler nearest to it', async () => {
    const pair = { 'old/dxil.dll': validator, 'old/dxcompiler.dll': compiler, 'new/dxcompiler.dll': dawn };
    const { problems } = await audit({ ...pair, 'new/tests/extra.zip': zip({ 'dxil.dll': validator }) });
    expect(problems).toEqual([expect.stringMatching(/new\/tests\/extra\.zip!\/dxil\.dll .* as new\/dxcompiler\.dll/)]);
  });

  test.each([
    ['101.6.2112.2', '1.6.2112.16', 'same'],
    ['101.7.2212.36', '1.7.2212.40', 'same'],
    ['101.7.2212.14', '1.7.2212.40', 'different'],
    ['101.7.2212.14', '1.7.2212.99', 'unknown'],
    ['1.8.2505.28', '1.8.2505.32', 'different'],
    ['1.9.2701.4', '1.9.2701.4', 'same'],
    ['1.9.0.0', '1.9.0.0', 'unknown'],
  ])('validator %s and compiler %s: %s', (left, right, verdict) => {
    expect(
      matchReleases(store.manifest, { role: 'validator', version: left }, { role: 'compiler', version: right }),
    ).toBe(verdict);
  });

  test('being pinned together does not excuse a stray', () => {
    const pinned = (role, version) => ({ role, version, pinnedRelease: '1.8.2502' });
    expect(matchReleases(store.manifest, pinned('validator', '101.7.2308.12'), pinned('dxc', '1.8.2502.8'))).toBe(
      'different',
    );
  });
});

describe('Linux libraries', () => {
  test.each([
    ['b106a961', ['b106a961'], undefined],
    ['b106a961', ['0badc0de', 'b106a961'], undefined],
    ['b106a961', ['d355aa83'], 'is not'],
    ['00000000', ['00000000'], 'cannot be shown'],
  ])('commits %s and %s', async (commit, commits, problem) => {
    const files = { 'bin/tool': LINUX_DXC, 'lib/a.so': linuxValidator(commit), 'lib/b.so': linuxCompiler(...commits) };
    const report = await audit({ 'dxc.tar.gz': tarGz(files) }, 'dxc.tar.gz');
    expect(report.compilers.map((file) => file.path)).toEqual(['bin/tool', 'lib/b.so']);
    expect(report.problems).toEqual(problem ? [expect.stringContaining(problem)] : []);
  });
});

describe('what cannot be read', () => {
  test('a broken validator or inner archive is a problem', async () => {
    const { problems } = await audit({ 'DXIL.DLL': 'MZ', 'lib.so': linuxCompiler(), 'cut.zip': 'PK\x03\x04' });
    expect(problems).toEqual([
      expect.stringContaining('cannot be shown'),
      expect.stringContaining('cut.zip was not audited'),
    ]);
  });

  test('nesting has a limit', async () => {
    const nested = [1, 2, 3].reduce((inner) => zip({ 'inner.zip': inner }), zip({ a: 'a' }));
    expect((await audit({ 'outer.zip': nested })).problems).toEqual([expect.stringContaining('limit of 3')]);
  });

  test('a wrong path never passes', async () => {
    await expect(audit({}, 'absent')).rejects.toThrow('it does not exist');
    await expect(audit({ a: 'text' }, 'a')).rejects.toThrow('neither a folder nor');
    await expect(audit({ a: zip({ '../b': '' }) }, 'a')).rejects.toThrow("leaves the archive's folder");
    expect((await cli(['audit', temporaryFolder({ a: 'text' })])).exitCode).toBe(2);
  });
});
