// Ways in which a run could look green, or blame a validator, without the validator having said so.
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { cli } from '../helpers/cli.js';
import { temporaryFolder, writeFiles } from '../helpers/folders.js';
import { BREAKING_TEST, BUILD, DAWN, ENDLESS, INVALID, OLD_RELEASE, PIXEL, RELEASE } from '../helpers/real.js';
import { TIME_FOR_STAND_IN, matrix, standInCompiler } from '../helpers/real.js';

const NODE = BREAKING_TEST.replace(/^\/\/.*\n/gm, '');
const BREAKING_LINE = '%dxc -T lib_6_8 %s';
const withRuns = (lines, source) =>
  `${lines.map((line) => `// ${line.includes(':') ? '' : 'RUN: '}${line}\n`).join('')}${source}`;

const run = (cwd, args = [], compiler = DAWN) => matrix(cwd, [RELEASE, '--dxc', compiler, '--suite', 'in', ...args]);
const sweep = (cwd, args = [], compiler = DAWN) =>
  matrix(cwd, ['sweep', 'in', '--validators', RELEASE, '--dxc', compiler, ...args]);
const summary = ({ results }, ...fields) =>
  Object.fromEntries(results.cells.map((cell) => [cell.test, fields.map((field) => cell[field]).join()]));

test.each([
  ['a library', () => DAWN],
  ['an executable', standInCompiler],
])('nothing that a shader prints counts as validation, with %s', async (_, compilerOf) => {
  const cwd = temporaryFolder({
    'in/closing.hlsl': withRuns(['not %dxc -T ps_6_0 %s'], '#error Validation failed.\n'),
    'in/heading.hlsl': withRuns(['not %dxc -T ps_6_0 %s'], '#error error: validation errors\n'),
    'in/assembly.ll': '; RUN: not %dxv %s\nValidation failed.\n',
    'in/real.hlsl': withRuns(['not %dxc -T cs_6_0 %s'], INVALID),
  });
  const { results } = await run(cwd, ['internal'], compilerOf());
  expect(results.cells.filter(({ validated }) => validated).map(({ test }) => test)).toEqual([
    'real.hlsl',
    'real.hlsl',
  ]);
});

test('a break counts wherever in a test it is, and only a rejection is called one', async () => {
  const library = (name, words = '') =>
    `%dxc -T lib_6_8 %s -Vd -validator-version %validator_version -Fo ${name} ${words}`;
  const cwd = temporaryFolder({
    'in/stamp.hlsl': withRuns(['%dxc -T ps_6_0 %s | FileCheck %s', 'CHECK: !{i32 1, i32 10}'], PIXEL),
    'in/after-too-new.hlsl': withRuns(['%dxc -T lib_6_9 %s', BREAKING_LINE], NODE),
    'in/same-line.hlsl': withRuns([`%dxc -T lib_6_9 %s && ${BREAKING_LINE}`], NODE),
    'in/after-missing-tool.hlsl': withRuns(['opt %s', BREAKING_LINE], NODE),
    'in/after-xfail.hlsl': withRuns(
      ['XFAIL: *', '%dxc -T lib_6_8 -fcgl %s | FileCheck %s', 'CHECK: nowhere', BREAKING_LINE],
      NODE,
    ),
    'in/xfail-any.hlsl': withRuns(['XFAIL: *', `${BREAKING_LINE} | FileCheck %s`, 'CHECK: nowhere'], NODE),
    'in/xfail-system.hlsl': withRuns(['XFAIL: system-linux, system-windows', BREAKING_LINE], NODE),
    'in/xfail-feature.hlsl': withRuns(['XFAIL: dxilval-v1.8.2502', BREAKING_LINE], NODE),
    'in/xfail-check.hlsl': withRuns(['XFAIL: *', '%dxc -T ps_6_0 %s | FileCheck %s', 'CHECK: nowhere'], PIXEL),
    'in/swallowed.hlsl': withRuns([`${BREAKING_LINE} || true`], NODE),
    'in/by-dxv.hlsl': withRuns([library('%t'), '%dxv %t'], NODE),
    'in/only-too-new.hlsl': withRuns(['%dxc -T ps_6_9 %s', '%dxc -T ps_6_0 %s'], PIXEL),
    'in/no-such-profile.hlsl': withRuns(['not %dxc -T ps_6_99 %s'], PIXEL),
    'in/empty.hlsl': withRuns(['%dxc -T lib_6_3 %s'], PIXEL),
  });
  const ran = await run(cwd);
  const rejected = 'FAIL,break,rejected';
  expect(summary(ran, 'status', 'finding', 'failure')).toEqual({
    'stamp.hlsl': 'FAIL,break,output-differs',
    'after-too-new.hlsl': rejected,
    'same-line.hlsl': rejected,
    'after-missing-tool.hlsl': rejected,
    'after-xfail.hlsl': rejected,
    'xfail-any.hlsl': rejected,
    'xfail-system.hlsl': rejected,
    'xfail-feature.hlsl': 'XFAIL,break,rejected',
    'xfail-check.hlsl': 'XFAIL,,',
    'swallowed.hlsl': rejected,
    'by-dxv.hlsl': rejected,
    'only-too-new.hlsl': 'UNSUPPORTED,,',
    'no-such-profile.hlsl': 'PASS,,',
    'empty.hlsl': 'PASS,,',
  });
  expect(ran.cell('after-too-new.hlsl').line).toBe(2);
  expect(ran.cell('by-dxv.hlsl').shader).toMatchObject({ kind: 'source', options: ['-T', 'lib_6_8'] });
  expect(ran.cell('empty.hlsl')).toMatchObject({ validated: false, why: 'empty-library' });
  expect((await run(cwd, ['--filter', 'stamp'])).stdout).not.toMatch(/rejected by/i);
});

test("a known break does not hide another on the test's next line", async () => {
  const lines = [`${BREAKING_LINE} -D NODE`, '%dxc -T cs_6_0 %S/Inputs/crashes-stamped.hlsl'];
  const cwd = temporaryFolder({
    'in/a.hlsl': withRuns(lines.slice(0, 1), NODE),
    'in/Inputs/crashes-stamped.hlsl': '[numthreads(1, 1, 1)] void main() {}',
  });
  const compiler = standInCompiler();
  expect((await run(cwd, ['--accept'], compiler)).exitCode).toBe(0);
  writeFiles(cwd, { 'in/a.hlsl': withRuns(lines, NODE) });
  const { exitCode, cell } = await run(cwd, [], compiler);
  expect(cell('a.hlsl')).toMatchObject({ status: 'CRASH', finding: 'break', line: 2, otherBreaks: [{ line: 1 }] });
  expect(exitCode).toBe(1);
});

describe('when time runs out in a sweep', () => {
  test('the shader is undecided, and the run is not signed off', async () => {
    const cwd = temporaryFolder({ 'in/endless_cs.hlsl': ENDLESS, 'in/good_ps.hlsl': PIXEL });
    const swept = await sweep(cwd, ['--timeout', '3', '--allow-missing']);
    expect(summary(swept, 'ending')).toEqual({ 'endless_cs.hlsl': 'undecided', 'good_ps.hlsl': 'validated' });
    expect([swept.exitCode, swept.stdout]).toEqual([3, expect.stringContaining('endless_cs.hlsl')]);
    expect(await cli(['signoff', 'backcompat-results'], { cwd })).toMatchObject({
      exitCode: 1,
      stdout: expect.stringContaining('endless_cs.hlsl'),
    });
  });

  test('a rejection whose control hangs is undecided, and a hang whose control accepts is a break', async () => {
    const cwd = temporaryFolder({
      'in/hangs-on-control.hlsl': withRuns([BREAKING_LINE], NODE),
      'in/hangs-stamped.hlsl': withRuns(['%dxc -T ps_6_0 %s'], PIXEL),
    });
    const swept = await sweep(cwd, ['--timeout', TIME_FOR_STAND_IN], standInCompiler());
    expect(summary(swept, 'status', 'finding', 'ending')).toEqual({
      'hangs-on-control.hlsl': 'UNSUPPORTED,,undecided',
      'hangs-stamped.hlsl': 'TIMEOUT,break,undecided',
    });
    expect(swept.exitCode).toBe(1);
  });
});

describe('run and sweep give the same finding', () => {
  const FINDINGS = {
    'passes.hlsl': ['%dxc -T ps_6_0 %s', PIXEL, undefined],
    'breaks.hlsl': [BREAKING_LINE, NODE, 'break'],
    'invalid.hlsl': ['%dxc -T cs_6_0 %s', INVALID, 'fails-everywhere'],
    'forged.hlsl': ['%dxc -T ps_6_0 %s', '#error error: validation errors\n', 'fails-everywhere'],
    'too-new.hlsl': ['%dxc -T ps_6_9 %s', PIXEL, undefined],
    'stamped-too-new.hlsl': ['%dxc -T ps_6_0 -validator-version 1.9 %s', PIXEL, undefined],
  };
  const STAND_IN_FINDINGS = {
    ...FINDINGS,
    'crashes.hlsl': ['%dxc -T ps_6_0 %s', PIXEL, 'fails-everywhere'],
    'crashes-stamped.hlsl': ['%dxc -T ps_6_0 %s', PIXEL, 'break'],
  };
  // The compilers of the old releases refuse this shader themselves.
  const OLD_FINDINGS = { ...FINDINGS, 'breaks.hlsl': [BREAKING_LINE, NODE, 'fails-everywhere'] };

  test.for([
    ['host', 'a library', () => DAWN, FINDINGS],
    ['env', 'an executable', standInCompiler, STAND_IN_FINDINGS],
    ['flag', 'an executable', standInCompiler, STAND_IN_FINDINGS],
    ['host', 'an executable', standInCompiler, STAND_IN_FINDINGS],
    ['host', 'a real build', () => BUILD, FINDINGS],
    ['side-by-side', 'a real dxc up to 1.8.2502', () => OLD_RELEASE, OLD_FINDINGS],
  ])('by %s, with %s', async ([route, , compilerOf, cases], { skip }) => {
    const compiler = compilerOf();
    skip(!compiler, 'Set BACKCOMPAT_TEST_BUILD and BACKCOMPAT_TEST_OLD_RELEASE.');
    const entries = Object.entries(cases);
    const cwd = temporaryFolder(
      Object.fromEntries(entries.map(([name, [line, text]]) => [`in/${name}`, withRuns([line], text)])),
    );
    const [ran, swept] = [await run(cwd, ['--via', route], compiler), await sweep(cwd, ['--via', route], compiler)];
    expect(summary(ran, 'finding')).toEqual(
      Object.fromEntries(entries.map(([name, [, , finding]]) => [name, finding ?? ''])),
    );
    expect(summary(swept, 'finding', 'cause')).toEqual(summary(ran, 'finding', 'cause'));
    if (cases === STAND_IN_FINDINGS) expect(swept.cell('crashes.hlsl')).toMatchObject({ ending: 'not-reached' });
  });
});

test('finished containers: an invalid one fails, and a hash that Direct3D would refuse is named', async () => {
  const cwd = temporaryFolder({ 'pixel.hlsl': PIXEL, 'in/keep': '' });
  await cli(['dxc', '--dxc', DAWN, ...'pixel.hlsl -T ps_6_0 -validator-version 1.8 -Fo in/good.cso'.split(' ')], {
    cwd,
  });
  const good = readFileSync(path.join(cwd, 'in/good.cso'));
  const alter = (name, change) => {
    const bytes = Buffer.from(good);
    change(bytes);
    writeFileSync(path.join(cwd, 'in', name), bytes);
  };
  alter('unsigned.cso', (bytes) => bytes.fill(0, 4, 20));
  alter('preview.cso', (bytes) => bytes.fill(2, 4, 20));
  alter('stale.cso', (bytes) => (bytes[bytes.indexOf('HASH') + 12] ^= 1));
  const warned = await sweep(cwd);
  expect(warned.exitCode).toBe(0);
  expect(warned.cell('good.cso').warnings).toBeUndefined();
  for (const fault of ['unsigned', 'preview', 'stale']) {
    expect(warned.cell(`${fault}.cso`).warnings).toEqual([expect.stringMatching(`^${fault}.cso: .*${fault}`)]);
    expect(warned.stdout).toContain(`${fault}.cso`);
  }
  alter('invalid.cso', (bytes) => (bytes[bytes.indexOf('SFI0') + 8] ^= 1));
  const failed = await sweep(cwd);
  expect(failed.cell('invalid.cso')).toMatchObject({ status: 'FAIL', finding: 'fails-everywhere' });
  expect([failed.exitCode, failed.stdout]).toEqual([1, expect.stringContaining('invalid.cso')]);
});

test('a source that every validator rejects is named, with the line that its debug information gives', async () => {
  const cwd = temporaryFolder({
    'in/build.bat': 'dxc -T cs_6_0 -Zi -Fd fog.pdb -Fo fog.cso fog.hlsl\n',
    'in/fog.hlsl': `\n\n${INVALID}`,
    'in/good_ps.hlsl': PIXEL,
  });
  const { cell, stdout } = await sweep(cwd);
  expect(cell('build.bat')).toMatchObject({ ending: 'not-reached', why: 'rejected-by-control', source: 'in/fog.hlsl' });
  expect(stdout).toContain('fog.hlsl:3');
});

test.for([
  ['a real build', BUILD],
  ['a real dxc up to 1.8.2502', OLD_RELEASE],
])('%s compiles again when a new header would be found', async ([, compiler], { skip }) => {
  skip(!compiler, 'Set BACKCOMPAT_TEST_BUILD and BACKCOMPAT_TEST_OLD_RELEASE.');
  const cwd = temporaryFolder({
    'in/asks_ps.hlsl': `#if __has_include("new.h")\n#error found\n#endif\n${PIXEL}`,
    'in/fx/climbs_ps.hlsl': `#include "../value.h"\n${PIXEL}`,
    'in/plain_ps.hlsl': PIXEL,
    'lib/inc/keep': '',
    'lib/value.h': '',
  });
  const route =
    compiler === BUILD
      ? ['--validators', 'current', '--via', 'env']
      : ['--validators', RELEASE, '--via', 'side-by-side'];
  const again = () => matrix(cwd, ['sweep', 'in', '--dxc', compiler, '-I', 'lib/inc', ...route]);
  expect((await again()).exitCode).toBe(0);
  writeFiles(cwd, { 'in/new.h': '', 'in/value.h': '#error nearer' });
  expect(summary(await again(), 'status', 'reused')).toEqual({
    'asks_ps.hlsl': 'UNSUPPORTED,',
    'fx/climbs_ps.hlsl': 'UNSUPPORTED,',
    'plain_ps.hlsl': 'PASS,true',
  });
});
