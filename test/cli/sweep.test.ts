import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { cli } from '../helpers/cli.js';
import { temporaryFolder, writeFiles } from '../helpers/folders.js';
import {
  BREAKING_TEST,
  BREAK_MESSAGE,
  DAWN,
  INVALID,
  OVERFLOWS_STACK,
  PIXEL,
  RELEASE,
  matrix,
  standInCompiler,
} from '../helpers/real.js';

const sweep = (cwd, args = [], compiler = DAWN) =>
  matrix(cwd, ['sweep', 'shaders', '--validators', RELEASE, '--dxc', compiler, ...args]);
const NODE = BREAKING_TEST.replace(/^\/\/.*\n/gm, '');
const statuses = ({ results }) => Object.fromEntries(results.cells.map(({ test, status }) => [test, status]));
const compiled = ({ results }) => results.cells.filter(({ reused }) => !reused).map(({ test }) => test);

test('asks only whether the validator rejects what the control accepts', async () => {
  const cwd = temporaryFolder({
    'shaders/breaks.hlsl': BREAKING_TEST,
    'shaders/gated.hlsl': `// RUN: %dxilver 1.9 | %dxc -T lib_6_8 %s | FileCheck %s\n${NODE}`,
    'shaders/wrong-check.hlsl': `// REQUIRES: dxil-1-10\n// RUN: %dxc -T ps_6_0 %s | FileCheck %s\n// CHECK: nowhere\n${PIXEL}`,
    'shaders/writes.hlsl': `// RUN: touch %S/ran && %dxc -T ps_6_0 %s -Fo %S/out.dxil -Fc out.ll\n${PIXEL}`,
    'shaders/bypasses.hlsl': `// RUN: %dxc -T ps_6_0 -Vd %s\n${PIXEL}`,
    'shaders/newer.hlsl': `// RUN: %dxc -T ps_6_0 -validator-version 1.9 %s\n${PIXEL}`,
    'shaders/blur_ps.hlsl': PIXEL,
    'shaders/deep_ps.hlsl': OVERFLOWS_STACK,
    'shaders/invalid_cs.hlsl': INVALID,
    'shaders/typo_ps.hlsl': 'flaot4 main() : SV_Target { return 0; }',
  });
  const before = readdirSync(path.join(cwd, 'shaders'));
  const run = await sweep(cwd, ['--no-reuse']);
  expect(statuses(run)).toEqual({
    'breaks.hlsl': 'FAIL',
    'gated.hlsl': 'XFAIL',
    'wrong-check.hlsl': 'PASS',
    'writes.hlsl': 'PASS',
    'bypasses.hlsl': 'UNSUPPORTED',
    'newer.hlsl': 'UNSUPPORTED',
    'blur_ps.hlsl': 'PASS',
    'deep_ps.hlsl': 'UNSUPPORTED',
    'invalid_cs.hlsl': 'UNSUPPORTED',
    'typo_ps.hlsl': 'UNSUPPORTED',
  });
  expect(run.cell('breaks.hlsl')).toMatchObject({ finding: 'break', message: expect.stringContaining(BREAK_MESSAGE) });
  expect(run.cell('gated.hlsl').gate).toBe('%dxilver 1.9');
  expect(run.cell('invalid_cs.hlsl').message).toMatch(/own validator rejects it too/);
  expect(run.cell('deep_ps.hlsl').message).toMatch(/did not finish/);
  expect(run.cell('typo_ps.hlsl').message).toMatch(/does not compile.*flaot4/);
  expect(run.exitCode).toBe(1);
  expect(readdirSync(path.join(cwd, 'shaders'))).toEqual(before);
  expect(existsSync(path.join(cwd, 'out.ll'))).toBe(false);
});

test('reuses a result until its source, an include, a rival include or an argument changes', async () => {
  const cwd = temporaryFolder({
    'shaders/a_ps.hlsl': `#include "value.h"\nfloat main() : SV_Target { return VALUE; }`,
    'shaders/b_ps.hlsl': PIXEL,
    'shaders/breaks.hlsl': BREAKING_TEST,
    'include/value.h': '#define VALUE 1',
  });
  const again = (...args) => sweep(cwd, ['-I', 'include', ...args]);
  const first = await again();
  expect(compiled(first)).toHaveLength(3);
  const second = await again();
  expect(compiled(second)).toEqual([]);
  expect([statuses(second), second.exitCode]).toEqual([statuses(first), 1]);

  writeFiles(cwd, { 'include/value.h': '#define VALUE 2' });
  expect(compiled(await again())).toEqual(['a_ps.hlsl']);
  writeFiles(cwd, { 'shaders/value.h': '#error nearer than the other', 'shaders/b_ps.hlsl': `${PIXEL} ` });
  const shadowed = await again();
  expect(compiled(shadowed)).toEqual(['a_ps.hlsl', 'b_ps.hlsl']);
  expect(shadowed.cell('a_ps.hlsl').message).toContain('nearer than the other');
  expect(compiled(await again('-D', 'MORE'))).toContain('b_ps.hlsl');
  expect(compiled(await again('-D', 'MORE', '--no-reuse'))).toHaveLength(3);
});

test('validates precompiled containers, and keeps from a library those that would crash it', async () => {
  const cwd = temporaryFolder({ 'pixel.hlsl': PIXEL, 'node.hlsl': NODE, 'shaders/cut.cso': 'DXBC and no more' });
  const build = (line) => cli(['dxc', '--dxc', DAWN, ...line.split(' ')], { cwd });
  await build('pixel.hlsl -T ps_6_0 -validator-version 1.8 -Fo shaders/good.cso');
  await build('node.hlsl -T lib_6_8 -validator-version 1.8 -Fo shaders/breaks.dxil');
  await build('pixel.hlsl -T ps_6_9 -Fo shaders/future.cso');
  const run = await sweep(cwd);
  expect(statuses(run)).toEqual({
    'good.cso': 'PASS',
    'breaks.dxil': 'FAIL',
    'future.cso': 'UNSUPPORTED',
    'cut.cso': 'UNSUPPORTED',
  });
  expect(run.cell('future.cso').message).toContain('stamped for validator 1.10');
  expect(run.cell('breaks.dxil').finding).toBe('break');
});

test('uses an executable that has no library, and outlives its crash', async () => {
  const cwd = temporaryFolder({
    'shaders/breaks.hlsl': BREAKING_TEST,
    'shaders/crashes.hlsl': `// RUN: %dxc -T ps_6_0 %s\n${PIXEL}`,
    'shaders/good_ps.hlsl': PIXEL,
  });
  const run = await sweep(cwd, [], standInCompiler());
  expect(statuses(run)).toEqual({ 'breaks.hlsl': 'FAIL', 'crashes.hlsl': 'UNSUPPORTED', 'good_ps.hlsl': 'PASS' });
  expect(run.results.pairs[0].engine).toBe('executable');
});

test('is incomplete when it validated nothing, and refuses a folder of includes', async () => {
  const cwd = temporaryFolder({ 'shaders/invalid_cs.hlsl': INVALID, 'includes/common.hlsli': '' });
  expect((await sweep(cwd)).exitCode).toBe(3);
  expect(await cli(['sweep', 'includes'], { cwd })).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('No shader was found'),
  });
});
