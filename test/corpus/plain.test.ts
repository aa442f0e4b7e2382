import { expect, test } from 'vitest';
import { PIXEL, sweepOf } from './sweep-of.js';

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
  for (const name of names.split(' ')) expect(await targets(name, PIXEL), name).toEqual([`-T ${stage}_6_5 -E main`]);
});

test('what gives no stage is an include, unless it has a main that nothing includes', async () => {
  const helper = 'float twice(float x) { return 2 * x; }';
  const { summary, includes } = await sweepOf({
    'maps.hlsl': helper,
    'mesh.hlsl': helper,
    'common_ps.hlsl': `#include "maps.hlsl"\n${helper}`,
    'body.hlsl': PIXEL,
    'header_ps.hlsli': PIXEL,
    'variant_ps.hlsl': '#define FAST\n#include "Common_PS.hlsl"\n#include <sub\\body.hlsl>',
    'mystery.hlsl': PIXEL,
  });
  expect(includes).toEqual(['body.hlsl', 'common_ps.hlsl', 'header_ps.hlsli', 'maps.hlsl', 'mesh.hlsl']);
  expect(summary).toEqual({
    'mystery.hlsl': expect.stringContaining('nothing gives its stage'),
    'variant_ps.hlsl': '-T ps_6_5 -E main ~/variant_ps.hlsl',
  });
});

test('without main, each uncalled function that fits the stage is an entry point', async () => {
  const text = `
    cbuffer C : register(b0) { float4 tint; }
    struct Out { float4 p : SV_Position; float method(float x : X) { return x; } };
    static const float4 table[1] = { float4(1, 2, 3, 4) };
    float unused(float x) { return x; }
    Out called(float4 p : POSITION) { return (Out)p; }
    [RootSignature("CBV(b0), {")] Out skinned(float4 p : POSITION) { return called(p); }
    Out VSMain(In input) { return called(input.p); }
    float4 shade(Out input) : SV_Target { return tint; }
    [numthreads(8, 8, 1)] void reduce() {}`;
  expect(await targets('a_vs.hlsl', text)).toEqual(['-T vs_6_5 -E VSMain', '-T vs_6_5 -E skinned']);
  expect(await targets('a_ps.hlsl', text)).toEqual(['-T ps_6_5 -E shade']);
  expect(await targets('a_cs.hlsl', text)).toEqual(['-T cs_6_5 -E reduce']);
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
