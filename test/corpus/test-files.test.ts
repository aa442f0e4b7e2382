import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { PIXEL, sweepOf } from './sweep-of.js';

const runs = (...lines) => lines.map((line) => `// RUN: ${line}\n`).join('') + PIXEL;

test('one compile has the name of its file; several are told apart by their arguments', async () => {
  const { summary, shaders } = await sweepOf({
    'one.hlsl': runs('%dxc -T ps_6_0 %s | FileCheck %s'),
    'two.hlsl': runs('%dxc /Tps_6_0 %s', 'not %dxc -T ps_6_6 -Vd "-DA=b c" %s 2>&1 | FileCheck %s'),
  });
  expect(summary).toEqual({
    'one.hlsl': '~/one.hlsl -T ps_6_0',
    'two.hlsl [-T ps_6_0]': '~/two.hlsl /T ps_6_0',
    'two.hlsl [-T ps_6_6 -Vd -D "A=b c"]': '~/two.hlsl -T ps_6_6 -Vd -D A=b c',
  });
  expect(shaders.map(({ line }) => line)).toEqual([1, 1, 2]);
});

test('names survive other lines, another order and another folder', async () => {
  const [first, second] = ['%dxc -T ps_6_0 -I %S/inc %s', '%dxc -T ps_6_1 %s'];
  const before = await sweepOf({ 'a.hlsl': runs(first, second, '%dxc -dumpbin %t.cso') });
  const after = await sweepOf({
    'a.hlsl': `// note\n${runs('%dxc -dumpbin %t.cso', second, '%dxc -T ps_6_2 %s', first)}`,
  });
  expect(before.names).toEqual(['a.hlsl [%t.cso -dumpbin]', 'a.hlsl [-T ps_6_0 -I inc]', 'a.hlsl [-T ps_6_1]']);
  expect(after.names).toEqual([...before.names, 'a.hlsl [-T ps_6_2]']);
});

test('commands that differ only in spelling or output are one compile, and nothing is run or written', async () => {
  const { summary, folder } = await sweepOf({
    'a.hlsl': runs(
      '%dxc -T ps_6_0 %s -Fo %S/out.cso',
      '%dxc %s /Tps_6_0 /Fc %t.ll > %S/log',
      'rm %s',
      '%dxc --version',
    ),
    'b.test': 'RUN: dxc %S/a.hlsl -T ps_6_0',
  });
  expect(summary).toEqual({ 'a.hlsl': '~/a.hlsl -T ps_6_0' });
  expect(readdirSync(folder).sort()).toEqual(['a.hlsl', 'b.test']);
});

test('requirements, lit.local.cfg, Inputs and %if hide nothing', async () => {
  const { names, includes } = await sweepOf({
    'lit.local.cfg': 'import os\nconfig.unsupported = True',
    'a.hlsl': `// REQUIRES: dxil-1-9\n${runs('%dxc -T ps_6_0 %s \\', '%if spirv %{ -DS %} %else %{ -DD %}')}`,
    'b.test': '// RUN: cd %T && %dxc -T ps_6_0 %S/Inputs/smoke.hlsl',
    'Inputs/smoke.hlsl': PIXEL,
    'Inputs/own.hlsl': runs('%dxc -T ps_6_0 %s'),
    'c.ll': '; RUN: %dxv %s',
  });
  expect(names).toEqual(['Inputs/own.hlsl', 'a.hlsl [-T ps_6_0 -D D]', 'a.hlsl [-T ps_6_0 -D S]', 'b.test']);
  expect(includes).toEqual([]);
});

test('the gate is the lowest of a compile, and none if it also appears without one', async () => {
  const gated = (version, define) => `%dxilver ${version} | %dxc -T ps_6_0 -D${define} %s | %FileCheck %s`;
  const { shaders } = await sweepOf({
    'a.hlsl': runs(gated('1.10', 'A'), gated('1.7', 'A'), gated('1.6', 'B'), '%dxc -T ps_6_0 -DB %s').concat(
      runs('%dxc -T ps_6_0 -DC %s', gated('1.6', 'C'), gated('1.8', 'D')),
    ),
  });
  expect(shaders.map(({ gate }) => gate)).toEqual(['1.7', undefined, undefined, '1.8']);
});

test('in TAEF tests quotes, semicolons and backslashes are literal', async () => {
  const quoted = runs('%dxc -T ps_6_0 -DA="x;y" %s | FileCheck %s');
  const { summary } = await sweepOf({
    'taef/lit.local.cfg': 'config.suffixes = []',
    'taef/a b/a.hlsl': quoted,
    'taef/embedded.ll': '!1 = !{!"// RUN: %dxc -T ps_6_0 %s"}',
    'lit/a.hlsl': quoted,
    'copied.hlsl': runs('%dxc -T lib_6_3 -exports A;B=\\01?f@@Z %s | FileCheck %s'),
  });
  expect(summary).toEqual({
    'taef/a b/a.hlsl': '~/taef/a b/a.hlsl -T ps_6_0 -D A="x;y"',
    'lit/a.hlsl': '~/lit/a.hlsl -T ps_6_0 -D A=x;y',
    'copied.hlsl': '~/copied.hlsl -T lib_6_3 -exports A;B=\\01?f@@Z',
  });
});

test.each([
  ['%dxc -dumpbin %t.cso', 'only reads a container'],
  ['%dxc -T ps_6_0 %s -setrootsignature %t.rs', 'made by an earlier command'],
  ['cd %T && %dxc -T ps_6_0 made.hlsl', 'made by an earlier command'],
  ['cat %s | %dxc -T ps_6_0 -', 'standard input'],
  ['%dxc -T ps_6_0 %S/gone.hlsl', 'gone.hlsl does not exist'],
  ['%dxc -T ps_6_0 %s -external other.dll', 'names a library to load'],
  ['%dxc -T ps_6_0 "%s', 'a.hlsl:1: '],
])('%s is unusable', async (line, reason) => {
  expect((await sweepOf({ 'a.hlsl': runs(line) })).summary).toEqual({ 'a.hlsl': expect.stringContaining(reason) });
});

test('a RUN line that cannot be read does not hide the others', async () => {
  const { shaders } = await sweepOf({ 'a.hlsl': runs('%dxc -T ps_6_0 %s', 'echo "open') });
  expect(shaders.map(({ kind, line }) => `${kind} ${line}`).sort()).toEqual(['source 1', 'unusable 2']);
});

test("a test's own command is not changed by the sweep's -D or shader model", async () => {
  const { summary } = await sweepOf({ 'a.hlsl': runs('%dxc -T ps_6_0 %s') }, { defines: ['A'], shaderModel: '6_6' });
  expect(summary).toEqual({ 'a.hlsl': '~/a.hlsl -T ps_6_0' });
});

test("a split file's parts are compiled as text, under a suite's own name for dxc", async () => {
  const parts = '#--- a.hlsl\n#include "inc/b.h"\n//--- inc/b.h\nb\n#--- end\n';
  const script = runs('split-file %s %t', '%dxc_target -fvk-use-dx-layout -T cs_6_0 -Fo %t.o %t/a.hlsl');
  const { shaders, summary } = await sweepOf({ 'x.test': parts + script });
  expect(summary).toEqual({ 'x.test': '~/x.test/a.hlsl -T cs_6_0' });
  expect(shaders[0].text).toMatchObject({ text: '#include "inc/b.h"\n', includes: { 'inc/b.h': 'b\n' } });
});

test("a TAEF link has its libraries and its gate, and the test's one compile keeps its name", async () => {
  const { shaders } = await sweepOf({
    'a.hlsl': runs('%dxc -T lib_6_x -Vd -Fo one %s', '%dxilver 1.7 | %dxl -T ps_6_0 one %s'),
  });
  expect(shaders).toMatchObject([
    { name: 'a.hlsl', args: expect.arrayContaining(['-Vd']) },
    { name: 'a.hlsl [one -T ps_6_0 -link]', kind: 'link', gate: '1.7', libraries: [{ name: 'a.hlsl' }] },
  ]);
});

test.each([
  ['not %dxc -T ps_6_0 %s', '', true],
  ['%dxc -T ps_6_0 -verify %s', '', true],
  ['%dxc -T ps_6_0 %s', 'XFAIL: *', true],
  ['%dxc -T ps_6_0 %s', 'XFAIL: Clang && Vulkan', undefined],
  ['%dxilver 1.6 | %dxc -T ps_6_0 %s | FileCheck %s', 'CHECK: error: no', true],
  ['%dxilver 1.6 | %dxc -T ps_6_0 %s | FileCheck %s', 'CHECK: makes a disallowed call', true],
  ['%dxilver 1.6 | %dxc -T ps_6_0 %s | FileCheck %s', 'CHECK-NOT: @main', true],
  ['%dxilver 1.6 | %dxc -T ps_6_0 %s | FileCheck %s', 'CHECK-NOT: error', undefined],
  ['%dxilver 1.6 | %dxc -T ps_6_0 %s | FileCheck %s', 'CHECK-NOT: @f\n// CHECK: @main', undefined],
  ['%dxilver 1.6 | %dxc -T ps_6_0 %s | FileCheck %s -check-prefix=A', 'CHECK: error: no\n// A: call @f', undefined],
])('%s with %j is meant to fail: %s', async (line, comment, expected) => {
  const { shaders } = await sweepOf({ 'a.hlsl': `// ${comment}\n${runs(line)}` });
  expect(shaders.map(({ isMeantToFail }) => isMeantToFail)).toEqual([expected]);
});
