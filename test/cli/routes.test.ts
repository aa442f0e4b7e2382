import { copyFileSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { cli } from '../helpers/cli.js';
import { temporaryFolder } from '../helpers/folders.js';
import { BREAKING_TEST, BUILD, DAWN, OLD_RELEASE, PASSING_TEST, PIXEL, RELEASE } from '../helpers/real.js';
import { commandAsCompiler, matrix, realValidator, standInCompiler } from '../helpers/real.js';

function runWith(compiler, args = [], options = {}) {
  const cwd = temporaryFolder({ 'suite/breaks.hlsl': BREAKING_TEST, 'suite/passes.hlsl': PASSING_TEST });
  return matrix(cwd, [RELEASE, '--dxc', compiler, '--suite', 'suite', ...args], options);
}

describe('an executable, as a real process', () => {
  test.each([
    ['env', []],
    ['flag', ['ignores-variable']],
    ['host', ['ignores-variable', 'ignores-flag']],
  ])('is joined by %s when its faults are %j', async (route, faults) => {
    const env = { DXC_DXIL_DLL_PATH: await realValidator() };
    const { results, cell } = await runWith(standInCompiler(...faults), [], { env });
    expect(results.pairs).toMatchObject([{ state: 'proved', route, engine: 'executable' }]);
    expect(cell('passes.hlsl')).toMatchObject({ status: 'PASS', validated: true });
    // A break, so the control did not inherit the variable.
    expect(cell('breaks.hlsl')).toMatchObject({ status: 'FAIL', validated: true, finding: 'break' });
  });

  test.each([
    ['env', 'ignores-variable', 'another validator answered'],
    ['flag', 'ignores-flag', 'another validator answered'],
    ['env', 'never-validates', 'no validator rejected'],
    ['side-by-side', 'none', 'no dxcompiler library'],
  ])('is not proved by %s when it %s, and runs no test', async (route, fault, reason) => {
    const { exitCode, results } = await runWith(standInCompiler(fault), ['--via', route]);
    expect(results.pairs).toMatchObject([{ state: 'unproved', reason: expect.stringContaining(reason) }]);
    expect(results.cells).toEqual([]);
    expect(exitCode).toBe(3);
  });
});

test('by host, two equal compiles with debug information stay equal', async () => {
  const compiles = ['%t1', '%t2'].map((file) => `// RUN: %dxc -T ps_6_0 -Zi -Fc ${file} %s\n`).join('');
  const cwd = temporaryFolder({ 'a.hlsl': `${compiles}// RUN: diff %t1 %t2\n${PIXEL}` });
  const { cell } = await matrix(cwd, [RELEASE, '--dxc', standInCompiler(), '--via', 'host', '--suite', 'a.hlsl']);
  expect(cell('a.hlsl')).toMatchObject({ status: 'PASS', validated: true });
});

test('a library is not proved by a route that needs an executable', async () => {
  const { results } = await runWith(DAWN, ['--via', 'env']);
  expect(results.pairs).toMatchObject([
    { state: 'unproved', reason: expect.stringContaining('needs a dxc executable') },
  ]);
});

test('a file that is no validator is unavailable', async () => {
  const cwd = temporaryFolder({ 'suite/a.hlsl': PASSING_TEST, 'dxil.dll': 'MZ and no more' });
  const { exitCode, results } = await matrix(cwd, ['./dxil.dll', '--dxc', DAWN, '--suite', 'suite']);
  expect(results.pairs).toMatchObject([{ state: 'unavailable', reason: expect.stringContaining('failed to load') }]);
  expect(exitCode).toBe(3);
});

describe('dxc-backcompat dxc', () => {
  test('holds to every rule of the proposal that an executable can show, says doctor', async () => {
    const { stdout, exitCode } = await cli(['doctor', RELEASE, '--dxc', commandAsCompiler()]);
    expect(stdout).toContain('proved by env');
    expect(stdout.match(/^ {2}holds /gm)).toHaveLength(8);
    expect(stdout).toMatch(/not tried +the API/);
    expect(exitCode).toBe(0);
  });

  test('signs with the validator that is named, and warns of it', async () => {
    const cwd = temporaryFolder({ 'a.hlsl': PASSING_TEST, 'my libs/keep': '' });
    const library = path.join(cwd, 'my libs', 'old.dll');
    copyFileSync(await realValidator(), library);
    const args = ['dxc', '--dxc', DAWN, '/T', 'ps_6_0', 'a.hlsl', '-Fo', 'a.dxil', '-dxil-dll-path', library];
    const { exitCode, stderr } = await cli(args, { cwd, env: { DXC_DXIL_DLL_PATH: 'not even absolute' } });
    expect([exitCode, stderr]).toEqual([0, `warning: External validator loaded from ${library}`]);
    expect(readFileSync(path.join(cwd, 'a.dxil')).subarray(4, 20)).not.toEqual(Buffer.alloc(16));
  });
});

test('doctor finds the rules that a compiler breaks, and says how to mend what is missing', async () => {
  const { stdout, exitCode } = await cli(['doctor', RELEASE, '1.6.2104', '--dxc', RELEASE]);
  expect(stdout).toMatch(/holds +the API does not read the variable/);
  expect(stdout).toMatch(/broken +-select-validator is gone/);
  expect(stdout).toMatch(/1\.6\.2104 +unavailable[^]*import/);
  expect(exitCode).toBe(3);
});

describe.skipIf(!BUILD)('a real build (set BACKCOMPAT_TEST_BUILD)', () => {
  test('is proved with its own validator, whose version equals its own, and with a release', async () => {
    const { results, cell } = await runWith(BUILD, ['internal', 'current']);
    expect(results.pairs.map(({ state }) => state)).toEqual(['proved', 'proved', 'proved']);
    expect(results.pairs.find(({ validator }) => validator === 'current').route).toBe('env');
    expect(cell('breaks.hlsl', 'current')).toMatchObject({ status: 'PASS', validated: true });
    expect(cell('breaks.hlsl').finding).toBe('break');
  });
});

describe.skipIf(!OLD_RELEASE)('a real dxc up to 1.8.2502 (set BACKCOMPAT_TEST_OLD_RELEASE)', () => {
  test('is joined side by side, and is set apart from the validator that it ships with', async () => {
    const { results, cell } = await runWith(OLD_RELEASE, ['internal']);
    expect(results.pairs).toMatchObject([{ route: 'side-by-side' }, { validator: 'internal', state: 'proved' }]);
    expect(results.compilers[0].version).not.toMatch(/dxil\./);
    expect(cell('passes.hlsl')).toMatchObject({ status: 'PASS', validated: true });
  });
});
