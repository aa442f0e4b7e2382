import path from 'node:path';
import { expect, test } from 'vitest';
import { completeCommand } from '../../harness/corpus/plain.js';
import { formatDxcArguments, parseDxcArguments } from '../../harness/dxc/arguments.js';
import { quoteCommand } from '../../harness/support/quote.js';
import { DEFAULTS, PIXEL, sweepOf } from './sweep-of.js';

/** Nothing in it gives a stage. */
const SILENT = 'void main() {}';

const targets = async (name, text, options) =>
  (await sweepOf({ [name]: text }, options)).shaders.map(({ args }) => args.slice(0, -1).join(' '));

test.each([
  [
    'vs',
    'a_vs.hlsl a-v.hlsl A.VS.HLSL a.vert.hlsl VertexShader.hlsl vs_sky.hlsl imgui_vertex.hlsl shadow_vs_alpha.hlsl',
  ],
  ['ps', 'a_ps.hlsl a-p.hlsl a.frag.hlsl BlitPS.hlsl Blit2PS.hlsl a_ps_6_0.hlsl blur_ps_h.hlsl'],
  ['cs', 'a.cs.hlsl a-c.hlsl a.comp.hlsl SSAOCS.hlsl mesh_cull_cs.hlsl'],
  ['gs', 'a_gs.hlsl GeometryShader.hlsl'],
  ['hs', 'a_hs.hlsl a.tesc.hlsl'],
  ['ds', 'a_ds.hlsl'],
  ['ms', 'MeshletMS.hlsl a.mesh.hlsl ms_grass.hlsl'],
  ['as', 'a_as.hlsl a.task.hlsl'],
])('names that give %s', async (stage, names) => {
  for (const name of names.split(' ')) expect(await targets(name, SILENT), name).toEqual([`-T ${stage}_6_5 -E main`]);
});

test('a source is an include only when it has no entry point, whoever includes it', async () => {
  const helper = 'float twice(float x) { return 2 * x; }';
  const { summary, includes } = await sweepOf({
    'maps.hlsl': helper,
    'mesh.hlsl': helper,
    'common_ps.hlsl': `#include "maps.hlsl"\n${helper}`,
    'sub/body.hlsl': PIXEL,
    'header_ps.hlsli': helper,
    'Variant.hlsl': '#define FAST\n#include "Common_PS.hlsl"\n#include "sub\\body.hlsl"',
    'mystery.hlsl': SILENT,
  });
  expect(includes).toEqual(['common_ps.hlsl', 'header_ps.hlsli', 'maps.hlsl', 'mesh.hlsl']);
  expect(summary).toEqual({
    'mystery.hlsl': expect.stringContaining('nothing gives its stage'),
    'sub/body.hlsl': '-T ps_6_5 -E main ~/sub/body.hlsl',
    'Variant.hlsl': '-T ps_6_5 -E main ~/Variant.hlsl',
  });
});

test('a header is swept if it has an entry point, unless it plainly needs its includer', async () => {
  const { shaders, includes } = await sweepOf({
    'alone.hlsli': PIXEL,
    'variant.fxh': '#define SHADE 1\n#include "needs.hlsli"',
    'needs.hlsli': PIXEL.replace('1', 'SHADE'),
    'inc/Whole.hlsli': `#ifndef SHADE\n#define SHADE 0\n#endif\n${PIXEL.replace('1', 'SHADE')}`,
    'between.hlsli': '#include <whole.hlsli>',
    'user.hlsl': '// RUN: %dxc -T ps_6_0 %s\n#define SHADE 1\n#include "between.hlsli"',
    'hidden.hlsli': `#include "lost.h"\n#ifdef SHOWN\n${PIXEL}#endif`,
    'built.hlsli': PIXEL,
    'build.sh': 'for f in built; do dxc -T ps_6_0 $f.hlsli; done',
  });
  expect(includes).toEqual(['between.hlsli', 'hidden.hlsli', 'needs.hlsli']);
  expect(shaders.map(({ name, hasIncluder }) => [name, hasIncluder])).toEqual([
    ['alone.hlsli', undefined],
    ['built.hlsli', undefined],
    ['inc/Whole.hlsli', true],
    ['user.hlsl', undefined],
    ['variant.fxh', undefined],
  ]);
});

const TYPES = `
  cbuffer C : register(b0) { float4 tint; }
  struct In { [[vk::location(0)]] float3 p : POSITION, n : NORMAL; };
  struct Base { float4 p : SV_Position; float method(float x : X) { return x; } static const int k = 1; };
  struct Out : Base { vector<float, 2> uv[2] : UV; };
  typedef struct { float4 c : SV_Target0; } Targets;
  struct Patch { float edges[3] : SV_TessFactor; float inside : SV_InsideTessFactor; };
  static const float4 table[1] = { float4(1, 2, 3, 4) };
`;

test.each([
  ['Out f(In i) {}', 'vs f'],
  ['void f(uint id : SV_VertexID, out float4 p : sv_position) {}', 'vs f'],
  ['In f(In i) {} In mainPass(In i) {}', 'vs mainPass'],
  ['Targets f(Out i) {}', 'ps f'],
  ['using T = Targets; T f() {}', 'ps f'],
  ['[RootSignature("CBV(b0), {")] float f() : SV_Depth {}', 'ps f'],
  ['[earlydepthstencil] void f() {}', 'ps f'],
  ['void ShadowPS(Out i) {}', 'ps ShadowPS'],
  ['[maxvertexcount(3)] void f(triangle Out i[3], inout TriangleStream<Out> s) {}', 'gs f'],
  [
    'Patch HSConstants(InputPatch<Out, 3> p) {} [domain("tri"), outputcontrolpoints(3)] [patchconstantfunc("HSConstants")] Out f() {}',
    'hs f',
  ],
  ['[domain("tri")] Out f(Patch p, const OutputPatch<Out, 3> o) {}', 'ds f'],
  ['[NumThreads(8, (2 > 1), 1)] void f() {}', 'cs f'],
  ['[numthreads(8, 1, 1)] [outputtopology("triangle")] void f(out vertices Out v[3]) {}', 'ms f'],
  ['void go() { DispatchMesh(1, 1, 1, p); } [numthreads(1, 1, 1)] void f() { go(); }', 'as f'],
  ['[numthreads(1, 1, 1)] bool g(float x) {} [numthreads(1, 1, 1)] void f() { g(1); }', 'cs f'],
  ['export float f(float x) { return x; }', 'lib'],
  ['namespace n { [shader("compute")] [numthreads(1, 1, 1)] void f() {} }', 'lib'],
  ['[shader("miss")] void f() {} Targets g() {}', 'lib, ps g'],
  ['Out inner(In i) {} Out outer(In i) { return inner(i); }', 'vs inner, vs outer'],
  ['float4 VSMain() : SV_Target {}', 'ps VSMain'],
  ['Out make(float3 p) {} Out mix(Out a, Out b) {} Targets pack(float4 c) {} float3 toPixel(float3 p) {}', ''],
  ['template <typename T> Out f(In i) {} namespace n { Out g(In i) {} } Out declared(In i);', ''],
  ['#define ENTRY(n) [numthreads(n, 1, 1)] void Run##n() {}\nENTRY(8) ENTRY(16)', 'cs Run16, cs Run8'],
  ['#if __HLSL_VERSION >= 2021 && !defined(__spirv__)\nOut f(In i) {}\n#else\nOut g(In i) {}\n#endif', 'vs f'],
  [
    '#if __SHADER_TARGET_STAGE == __SHADER_STAGE_VERTEX\nOut main(In i) {}\n#else\nTargets main() {}\n#endif',
    'ps main, vs main',
  ],
])('finds in %j: %s', async (text, expected) => {
  const found = await targets('a.hlsl', `${TYPES}\n${text}`);
  expect(
    found
      .map((words) => words.replace(/^-T (\w+)_6_5( -E)?/, '$1'))
      .sort()
      .join(', '),
  ).toBe(expected);
});

test('the entry point that the name of a file suggests keeps that name among others', async () => {
  const vertex = 'float4 corner() : SV_Position { return 0; }\n';
  const { summary } = await sweepOf({
    'a_ps.hlsl': vertex + PIXEL,
    'b_vs.hlsl': `${vertex}#ifdef MORE\nfloat4 other() : SV_Position { return 0; }\n#endif`,
    'c_vs.hlsl': PIXEL,
    'd.hlsl': `#ifdef NODES\n[Shader("node")] void n() {}\n#endif\n${vertex}${PIXEL}`,
  });
  expect(summary).toEqual({
    'a_ps.hlsl': '-T ps_6_5 -E main ~/a_ps.hlsl',
    'a_ps.hlsl [-T vs -E corner]': '-T vs_6_5 -E corner ~/a_ps.hlsl',
    'b_vs.hlsl [-T vs -E corner]': '-T vs_6_5 -E corner ~/b_vs.hlsl',
    'c_vs.hlsl': '-T ps_6_5 -E main ~/c_vs.hlsl',
    'd.hlsl': '-T vs_6_5 -E corner ~/d.hlsl',
    'd.hlsl [-T ps -E main]': '-T ps_6_5 -E main ~/d.hlsl',
  });
});

test('an entry point that a macro or a lost include hides is a gap, not an include', async () => {
  const files = {
    'uber.hlsl': `#ifdef UNRELATED\n#endif\n#ifdef PIXEL\n${PIXEL}#endif`,
    'numbered.hlsl': `#if PASS == 2\n${PIXEL}#endif`,
    'wrapper.hlsl': '#include "lost.hlsli"',
  };
  expect((await sweepOf(files)).shaders).toMatchObject([
    { name: 'numbered.hlsl', kind: 'unusable', reason: expect.stringContaining('gone after preprocessing') },
    { name: 'uber.hlsl', kind: 'unusable', hint: '-D PIXEL' },
    { name: 'wrapper.hlsl', kind: 'unusable', why: 'missing-source' },
  ]);
  const { shaders } = await sweepOf(files, { defines: ['PIXEL', 'PASS=2'] });
  expect(shaders.map(({ kind }) => kind)).toEqual(['source', 'source', 'unusable']);
});

test('assumes an include folder that is plain, and only suggests one that is not', async () => {
  const using = (header) => `#include <${header}>\n${PIXEL}`;
  const { shaders, summary, folder } = await sweepOf(
    {
      'p/one/fx/near.hlsl': using('lib/Near.h'),
      'p/one/inc/lib/near.h': '#include "deep.h"',
      'p/two/inc/lib/near.h': '',
      'p/other/deep.h': '',
      'p/torn.hlsl': using('torn.h'),
      'p/a/torn.h': '#define A',
      'p/b/torn.h': '#define B',
      'p/outside.hlsl': using('outside.h'),
      'include/outside.h': '',
    },
    { paths: ['p'] },
  );
  expect(summary).toEqual({
    'one/fx/near.hlsl': '-T ps_6_5 -E main -I ~/p/one/inc -I ~/p/other ~/p/one/fx/near.hlsl',
    'outside.hlsl': '-T ps_6_5 -E main ~/p/outside.hlsl',
    'torn.hlsl': '-T ps_6_5 -E main ~/p/torn.hlsl',
  });
  const option = (name) => quoteCommand(['-I', path.join(folder, name)]);
  expect(shaders.map(({ assumed, hint }) => [assumed, hint])).toEqual([
    [[option('p/one/inc'), option('p/other')], undefined],
    [[], option('include')],
    [[], option('p/a')],
  ]);
});

test.each([
  ['', ['-T vs_6_5 -E corner', '-T ps_6_5 -E shade', '-T ps_6_5 -E flat']],
  ['-E corner', ['-E corner -T vs_6_5']],
  ['-T ps_6_0', ['-T ps_6_0 -E shade', '-T ps_6_0 -E flat']],
  ['-T vs_5_0', ['-T vs_6_5 -E corner']],
  ['-T ps -E flat', ['-E flat -T ps_6_5']],
  ['-D flat=main -T ps_6_0', ['-D flat=main -T ps_6_0']],
  ['-T rootsig_1_1 -E RS', ['-T rootsig_1_1 -E RS']],
  ['-E absent', []],
])('completes the command %j', (written, expected) => {
  const text = 'float4 corner() : SV_Position {} float shade() : SV_Target {} float flat() : SV_Target {}';
  const command = parseDxcArguments(written.split(' ').filter(Boolean), '.');
  const completions = completeCommand({ name: 'a.hlsl', text }, command, DEFAULTS);
  expect(completions.map((completion) => formatDxcArguments(completion.command).join(' '))).toEqual(expected);
});

test('[shader] gives a compile for each function, and beats the name', async () => {
  const { summary } = await sweepOf({
    'a_cs.hlsl': `[shader("vertex")] float4 v() : SV_Position { return 0; }
      [ Shader ( "pixel" ) ]\n[earlydepthstencil] float4 p() : SV_Target { return 0; }`,
  });
  expect(summary).toEqual({
    'a_cs.hlsl [-T ps -E p]': '-T ps_6_5 -E p ~/a_cs.hlsl',
    'a_cs.hlsl [-T vs -E v]': '-T vs_6_5 -E v ~/a_cs.hlsl',
  });
});

test.each([
  '// [shader("pixel")]\nvoid f() {}',
  '/* a\n[shader("pixel")] */ void f() {}',
  '#if 0\n#if A\n#else\n#endif\n[shader("pixel")]\n#endif\nvoid f() {}',
])('[shader] does not count in %j', async (text) => {
  expect(await sweepOf({ 'a.hlsl': text })).toMatchObject({ shaders: [], includes: ['a.hlsl'] });
});

test.each([
  ['[shader("mesh")] void f() {}', '6_0', '-T ms_6_5 -E f'],
  ['[shader("mesh")] void f() {}', '6_10', '-T ms_6_10 -E f'],
  ['[shader("miss")] void f() {} [shader("pixel")] void g() {}', '6_0', '-T lib_6_3'],
  ['[shader("raygeneration")] void f() {}', '6_5', '-T lib_6_5'],
  ['[Shader("node")] [NodeLaunch("thread")] void f() {}', '6_5', '-T lib_6_8'],
  ['#define ENTRY [shader("compute")]\nENTRY void f() {}', '6_5', '-T lib_6_5'],
])('%j at shader model %s is %s', async (text, shaderModel, expected) => {
  expect(await targets('a.hlsl', text, { shaderModel })).toEqual([expected]);
});

test('-D, -I and the shader model apply', async () => {
  const options = { defines: ['A', 'B=1'], includeFolders: ['inc'], shaderModel: '6_0' };
  expect((await sweepOf({ 'a_ps.hlsl': PIXEL }, options)).summary).toEqual({
    'a_ps.hlsl': '-T ps_6_0 -E main -D A -D B=1 -I ~/inc ~/a_ps.hlsl',
  });
});

test('where several macros each choose an entry point, each is compiled, unless the user has chosen', async () => {
  const compute = '[numthreads(1, 1, 1)] void run() {}';
  const vertex = 'float4 VS() : SV_Position { return 1; }';
  const files = { 'a.hlsl': `#if defined(DRAW)\n${vertex}\n${PIXEL}#elif CLEAR\n${compute}\n#endif` };
  const { summary, shaders } = await sweepOf(files);
  expect(summary).toEqual({
    'a.hlsl [-D CLEAR]': '-T cs_6_5 -E run -D CLEAR ~/a.hlsl',
    'a.hlsl [-D DRAW] [-T ps -E main]': '-T ps_6_5 -E main -D DRAW ~/a.hlsl',
    'a.hlsl [-D DRAW] [-T vs -E VS]': '-T vs_6_5 -E VS -D DRAW ~/a.hlsl',
  });
  expect(shaders[0].assumed).toEqual(['each macro that chooses an entry point, in turn']);
  expect((await sweepOf(files, { defines: ['CLEAR'] })).names).toEqual(['a.hlsl']);
});

test.each([
  [32, []],
  [33, ['a.hlsl [other macros]']],
])('of %i macros that choose an entry point, those past the limit are a gap', async (count, gaps) => {
  const branches = Array.from({ length: count }, (_, index) => `#ifdef B${index}\n${PIXEL}#endif\n`);
  const { shaders } = await sweepOf({ 'a.hlsl': branches.join('') });
  expect(shaders.filter(({ kind }) => kind === 'source')).toHaveLength(32);
  expect(shaders.filter(({ kind }) => kind === 'unusable').map(({ name }) => name)).toEqual(gaps);
});
