import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { importsOf, missingImportsError } from '../../harness/host/worker/missing-imports.js';
import { cli } from '../helpers/cli.js';
import { temporaryFolder } from '../helpers/folders.js';
import { DAWN, OLD_RELEASE, PASSING_TEST, realLibrary, realValidator } from '../helpers/real.js';

const SUITE = { 'suite/a.hlsl': PASSING_TEST };

/** The library as it loads where one of its imports is absent: it asks for a name that no system has. */
function needing(file, imported, absent) {
  const bytes = readFileSync(file);
  for (let place; (place = bytes.indexOf(imported, place, 'latin1')) >= 0;) bytes.write(absent, place, 'latin1');
  return bytes;
}

const compilerWithoutRuntime = async () => needing(await realLibrary(DAWN), 'MSVCP140.dll', 'MSVCP999.dll');

test('the imports of a real library are read', async () => {
  const imports = importsOf(readFileSync(await realLibrary(DAWN)));
  expect(imports).toEqual(expect.arrayContaining(['KERNEL32.dll', 'MSVCP140.dll', 'VCRUNTIME140_1.dll']));
  expect(imports.filter((name) => !/^[\w-]+\.dll$/.test(name))).toEqual([]);
});

test.each([
  ['VCRUNTIME140_1.dll', 'vc_redist.x64.exe'],
  ['MSVCP140_ATOMIC_WAIT.dll', 'vc_redist.x64.exe'],
  ['VCRUNTIME140_1D.dll', 'Release or RelWithDebInfo'],
  ['ucrtbased.dll', 'Release or RelWithDebInfo'],
  ['zlib1.dll', 'Copy what is missing'],
])('the remedy for a missing %s is %s', (name, remedy) => {
  expect(missingImportsError('dxil.dll', [name]).remedy).toContain(remedy);
});

test('a compiler without its Visual C++ runtime names it, with the remedy', async () => {
  const cwd = temporaryFolder({ ...SUITE, 'build/dxcompiler.dll': await compilerWithoutRuntime() });
  const { exitCode, all } = await cli(['internal', '--dxc', 'build', '--suite', 'suite'], { cwd });
  expect(all).toMatch(/needs MSVCP999\.dll, [^]*Visual C\+\+ Redistributable/);
  expect(exitCode).toBe(3);
});

test('so does a validator', async () => {
  const cwd = temporaryFolder({ ...SUITE, 'dxil.dll': needing(await realValidator(), 'ADVAPI32.dll', 'MSVCP999.dll') });
  const { exitCode, all } = await cli([path.join(cwd, 'dxil.dll'), '--dxc', DAWN, '--suite', 'suite'], { cwd });
  expect(all).toMatch(/needs MSVCP999\.dll, [^]*Visual C\+\+ Redistributable/);
  expect(exitCode).toBe(3);
});

test('so does the library behind a dxc.exe', async ({ skip }) => {
  skip(!OLD_RELEASE, 'npm has no dxc.exe: set BACKCOMPAT_TEST_OLD_RELEASE to a folder with one.');
  const cwd = temporaryFolder({
    ...SUITE,
    'build/dxc.exe': readFileSync(path.join(OLD_RELEASE, 'dxc.exe')),
    'build/dxcompiler.dll': await compilerWithoutRuntime(),
  });
  const { exitCode, all } = await cli(['internal', '--dxc', 'build/dxc.exe', '--suite', 'suite'], { cwd });
  expect(all).toMatch(/needs MSVCP999\.dll, [^]*Visual C\+\+ Redistributable/);
  expect(exitCode).toBe(3);
});
