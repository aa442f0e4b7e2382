import { copyFileSync, readFileSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { execa } from 'execa';
import { describe, expect, test } from 'vitest';
import { cli } from '../helpers/cli.js';
import { temporaryFolder, writeFiles } from '../helpers/folders.js';
import { BREAKING_TEST, BREAK_MESSAGE, DAWN, ENDLESS, INVALID, ON_REAL_PAIR } from '../helpers/real.js';
import { PASSING_TEST, PIXEL, RELEASE, matrix, realLibrary, realValidator } from '../helpers/real.js';

const ON_SUITE = [...ON_REAL_PAIR, '--suite', 'suite'];

describe('a run on the real libraries', () => {
  test('gives each cell its status, its finding, and whether the validator saw it', async () => {
    const cwd = temporaryFolder({
      'suite/passes.hlsl': PASSING_TEST,
      'suite/nodes/breaks.hlsl': BREAKING_TEST,
      'suite/wrong-check.hlsl': PASSING_TEST.replace('storeOutput', 'nothingOfTheKind'),
      'suite/rejected.hlsl': `// RUN: not %dxc -T cs_6_0 %s 2>&1 | FileCheck %s\n// CHECK: undefined values\n${INVALID}`,
      'suite/bypasses.hlsl': PASSING_TEST.replace('%s |', '%s -Vd |'),
      'suite/own-choice.hlsl': PASSING_TEST.replace('%s |', '%s -dxil-dll-path "" |'),
      'suite/linked.hlsl': `// RUN: %dxc -T lib_6_x %s -Fo %t\n// RUN: %dxl -T ps_6_3 %t\n[shader("pixel")] ${PIXEL}`,
      'suite/too-new.hlsl': PASSING_TEST.replace('ps_6_0', 'ps_6_9'),
      'suite/needs-opt.ll': '; RUN: opt %s',
      'suite/features.hlsl': `// REQUIRES: dxil-1-8, dxilval-v1.8.2502, released-dxil-validator\n// UNSUPPORTED: dxil-1-9\n${PASSING_TEST}`,
      'suite/loop.hlsl': '// RUN: echo @self > self && %dxc @self',
      'suite/idle.hlsl': `// CHECK-LABLE: nowhere\n${PASSING_TEST}`,
    });
    const { exitCode, results, cell, stdout } = await matrix(cwd, ON_SUITE);
    expect(exitCode).toBe(1);
    expect(Object.fromEntries(results.cells.map((c) => [c.test, [c.status, c.validated, c.finding].join()]))).toEqual({
      'passes.hlsl': 'PASS,true,',
      'nodes/breaks.hlsl': 'FAIL,true,break',
      'wrong-check.hlsl': 'FAIL,true,fails-everywhere',
      'rejected.hlsl': 'PASS,true,',
      'bypasses.hlsl': 'PASS,false,',
      'own-choice.hlsl': 'PASS,false,',
      'linked.hlsl': 'PASS,false,',
      'too-new.hlsl': 'UNSUPPORTED,false,',
      'needs-opt.ll': 'UNSUPPORTED,false,',
      'features.hlsl': 'PASS,true,',
      'idle.hlsl': 'PASS,true,',
      'loop.hlsl': 'FAIL,false,fails-everywhere',
    });
    expect(results.pairs).toMatchObject([{ compiler: DAWN, validator: RELEASE, state: 'proved', route: 'host' }]);
    expect(cell('nodes/breaks.hlsl').message).toContain(BREAK_MESSAGE);
    expect(cell('idle.hlsl').warnings.join()).toContain('CHECK-LABLE');
    expect(stdout).toContain('not a Microsoft release');
    expect(stdout).toContain(results.pairs[0].library.path);
  });

  test('prints a command that reproduces a break, and reruns only what failed', async () => {
    const cwd = temporaryFolder({ "it's $HOME/passes.hlsl": PASSING_TEST, "it's $HOME/a (b).HLSL": BREAKING_TEST });
    const env = { PSModulePath: '' };
    const first = await matrix(cwd, [...ON_REAL_PAIR, '--suite', "it's $HOME"], { env });
    const again = await execa(first.cell('a (b).HLSL').reproduce, { cwd, reject: false, shell: true, env });
    expect(again.stdout).toMatch(/^1 test [^]*1 break on 1\.8\.2502/m);

    writeFiles(cwd, { "it's $HOME/a (b).HLSL": PASSING_TEST });
    const rerun = await matrix(cwd, ['--rerun-failed']);
    expect(rerun.exitCode).toBe(0);
    expect(rerun.results.cells.filter(({ ranAt }) => !ranAt)).toMatchObject([
      { test: 'a (b).HLSL', status: 'PASS', compiler: DAWN },
    ]);
    expect((await cli(['--rerun-failed'], { cwd })).stdout).toContain('Nothing failed');
  });

  test('starts from green after --accept, and announces an entry that passes', async () => {
    const cwd = temporaryFolder({ 'suite/a.hlsl': BREAKING_TEST, 'suite/b.hlsl': PASSING_TEST });
    const accepted = await matrix(cwd, [...ON_SUITE, '--accept']);
    expect([accepted.exitCode, accepted.cell('a.hlsl').status]).toEqual([0, 'XFAIL']);
    expect(readFileSync(path.join(cwd, 'suite/known-failures.yaml'), 'utf8')).toContain(BREAK_MESSAGE);
    writeFiles(cwd, { 'suite/a.hlsl': PASSING_TEST, 'suite/b.hlsl': BREAKING_TEST });
    const later = await matrix(cwd, ON_SUITE);
    expect([later.exitCode, later.cell('a.hlsl').status, later.cell('b.hlsl').status]).toEqual([1, 'XPASS', 'FAIL']);
  });

  test('is incomplete when no test reached the validator', async () => {
    const cwd = temporaryFolder({ 'suite/a.hlsl': PASSING_TEST.replace('%s |', '%s -Vd |') });
    expect((await matrix(cwd, [...ON_SUITE, '--allow-missing'])).exitCode).toBe(3);
  });

  test('names a release that cannot be had, and the way to supply it', async () => {
    const cwd = temporaryFolder({ 'suite/a.hlsl': PASSING_TEST });
    // No source but GitHub has this one, and nobody is likely to have imported it.
    const args = ['1.6.2104', ...ON_SUITE];
    const { exitCode, stdout, results } = await matrix(cwd, args);
    expect(exitCode).toBe(3);
    expect(results.pairs[0]).toMatchObject({ validator: '1.6.2104', state: 'unavailable' });
    expect(stdout).toMatch(/1\.6\.2104[^]*import/);
    expect((await cli([...args, '--allow-missing'], { cwd })).exitCode).toBe(0);
  });

  test('knows binaries by their hashes, and is not led astray by an inherited variable', async () => {
    const cwd = temporaryFolder({ 'suite/a.hlsl': BREAKING_TEST, 'mine/keep': '' });
    copyFileSync(await realValidator(), path.join(cwd, 'renamed.dll'));
    copyFileSync(await realValidator(), path.join(cwd, 'mine/dxil.dll'));
    copyFileSync(await realLibrary(DAWN), path.join(cwd, 'mine/dxcompiler.dll'));
    const env = { DXC_DXIL_DLL_PATH: path.join(cwd, 'renamed.dll') };
    const args = ['internal', 'current', './renamed.dll', '--dxc', 'mine', '--suite', 'suite'];
    const { results, cell } = await matrix(cwd, args, { env });
    expect(results.compilers).toMatchObject([{ name: DAWN, note: 'not a Microsoft release', hasCurrent: true }]);
    expect(['internal', 'current', RELEASE].map((name) => cell('a.hlsl', name).status)).toEqual([
      'PASS',
      'FAIL',
      'FAIL',
    ]);
    expect(readdirSync(path.join(cwd, 'mine')).sort()).toEqual(['dxcompiler.dll', 'dxil.dll', 'keep']);
  });

  test('ends a cell at its time-out, and goes on', async () => {
    const cwd = temporaryFolder({
      'suite/a.hlsl': `// RUN: %dxc -T cs_6_0 %s\n${ENDLESS}`,
      'suite/b.hlsl': PASSING_TEST,
    });
    const { cell } = await matrix(cwd, [...ON_SUITE, '--timeout', '3', '-j', '1']);
    expect(cell('a.hlsl')).toMatchObject({ status: 'TIMEOUT', validated: false, finding: 'fails-everywhere' });
    expect(cell('b.hlsl').status).toBe('PASS');
  });

  test('in three shards, merged, equals the whole', async () => {
    const files = Object.fromEntries(
      [1, 2, 3, 4].map((n) => [`suite/${n}.hlsl`, n === 2 ? BREAKING_TEST : PASSING_TEST]),
    );
    const cwd = temporaryFolder(files);
    const args = ['internal', ...ON_SUITE, '--accept'];
    const whole = await matrix(cwd, args);
    for (const shard of [1, 2, 3]) await cli([...args, '--shard', `${shard}/3`, '--out', `s${shard}`], { cwd });
    const merged = await matrix(cwd, ['report', 's1', 's2', 's3']);
    const lasting = ({ results }) => results.cells.map((cell) => ({ ...cell, durationMs: 0 }));
    expect(lasting(merged)).toEqual(lasting(whole));
    expect(merged.exitCode).toBe(0);
    expect((await cli(['report', 's1', 's3'], { cwd })).exitCode).toBe(3);
  });
});

describe('bad usage', () => {
  test.each([
    [['1.1'], /No validator matches "1\.1"[^]*1\.8\.2502/],
    [['--dxc', 'nowhere'], /neither a file[^]*dawn-1\.9\.0\.5517/],
    [['--dxc', 'empty'], /holds no dxc/],
    [['--suite', 'empty'], /No test was found/],
    [['--suite', 'absent'], /does not exist/],
    [['--suite', 'upstream', '--dxc', DAWN], /needs a build folder/],
    [['--filter', 'matches nothing'], /None of the \d+ tests matches/],
    [['--filter', '*.hlsl'], /not a glob/],
    [['--known', 'absent.yaml'], /does not exist/],
    [['-j', '0'], /whole number/],
    [['--timeout', 'soon'], /number of seconds/],
    [['--shard', '4/3'], /not a shard/],
    [['--via', 'magic'], /side-by-side/],
    [['--rerun-failed'], /backcompat-results/],
  ])('%j exits 2 with its cause, and writes nothing', async (args, cause) => {
    const cwd = temporaryFolder({ 'empty/readme.txt': '' });
    const { exitCode, stderr } = await cli(args, { cwd });
    expect(stderr).toMatch(cause);
    expect(stderr).not.toMatch(/\n\s+at /);
    expect(exitCode).toBe(2);
    expect(readdirSync(cwd)).toEqual(['empty']);
  });
});
