import { existsSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { openStore } from '../../harness/fetch/store.js';
import { findCompiler } from '../../harness/manifest/select.js';
import { cli } from '../helpers/cli.js';
import { temporaryFolder, writeFiles } from '../helpers/folders.js';
import { BREAKING_TEST, BREAK_MESSAGE, DAWN, PIXEL, RELEASE, matrix } from '../helpers/real.js';

const sweep = (cwd, args = [], validators = RELEASE) =>
  matrix(cwd, ['sweep', '.', '--validators', validators, '--dxc', DAWN, ...args]);
const byName = ({ results }, pick, validator = RELEASE) =>
  Object.fromEntries(
    results.cells.filter((cell) => cell.validator === validator).map((cell) => [cell.test, pick(cell)]),
  );
const breaksOf = ({ results }) => results.cells.filter(({ finding }) => finding === 'break');

/** npm has none of the older releases, so their tests run only where they have been fetched or imported. */
async function lacks(name) {
  const store = openStore({ offline: true });
  return store.validator(findCompiler(store.manifest, name).release, 'windows').then(
    () => false,
    () => true,
  );
}

const COMPUTE =
  'RWBuffer<uint> sums;\n[numthreads(8,1,1)] void main(uint i : SV_DispatchThreadID) { sums[i] = i * STEP; }';
const HEAP = '[numthreads(1, 1, 1)] void main() { RWBuffer<float> b = ResourceDescriptorHeap[2]; b[0] = 1; }';
const HALF = 'float16_t main(float16_t x : X) : SV_Target { return x; }';
const SPARKS = `struct Dot { float4 at : SV_Position; };
struct Tally { float n : TALLY; };
[maxvertexcount(2)]
void GSMain(point Dot src[1], inout PointStream<Dot> dots, inout PointStream<Tally> tallies) {
  dots.Append(src[0]);
  Tally t; t.n = src[0].at.x;
  tallies.Append(t);
}
Dot VSMain(float4 p : POSITION) { Dot d; d.at = p; return d; }
float4 PSMain(Dot d) : SV_Target { return d.at; }`;
const MARK = `#define LAYOUT "RootFlags(CBV_SRV_UAV_HEAP_DIRECTLY_INDEXED), UAV(u0)"
RWStructuredBuffer<uint> marks : register(u0);
[numthreads(1,1,1)] void main() { marks[0] = 1; }`;

test('finds, compiles and validates shaders that no build describes, and says what it assumed', async () => {
  const cwd = temporaryFolder({
    'sparks.hlsl': SPARKS,
    'fill.hlsli': COMPUTE,
    'FillEven.hlsl': '#define STEP 2\n#include "fill.hlsli"',
    'Ui_PixelShader_Flat.hlsl': PIXEL,
    'shrink2DCS_half.hlsl': COMPUTE.replace('STEP', '1'),
    'graph.hlsl':
      '#ifdef NODES\n[Shader("node")] void Start() { no code; }\n#endif\nfloat4 PSMain() : SV_Target { return 1; }',
    'fx/glow_ps.hlsl': '#include <palette.hlsli>\nfloat4 main() : SV_Target { return SHADE; }',
    'inc/palette.hlsli': '#define SHADE 0.1',
    'heap.hlsl': HEAP,
    'half.hlsl': HALF,
    'older.hlsl':
      'float2 main(float2 x : X) : SV_Target { Texture2D<float2> t = ResourceDescriptorHeap[0]; return x > 0 ? x : t[x]; }',
    'hlsl.frag': PIXEL,
    'glsl.frag': '#version 450\nlayout(location = 0) out vec4 colour;\nvoid main() { colour = vec4(1); }',
  });
  const expected = {
    'sparks.hlsl [-T gs -E GSMain]': 'gs 6.5',
    'sparks.hlsl [-T ps -E PSMain]': 'ps 6.5',
    'sparks.hlsl [-T vs -E VSMain]': 'vs 6.5',
    'FillEven.hlsl': 'cs 6.5',
    'Ui_PixelShader_Flat.hlsl': 'ps 6.5',
    'shrink2DCS_half.hlsl': 'cs 6.5',
    'graph.hlsl': 'ps 6.5',
    'fx/glow_ps.hlsl': 'ps 6.5, -I inc',
    'heap.hlsl': 'cs 6.6, shader model 6.6',
    'half.hlsl': 'ps 6.5, -enable-16bit-types',
    'older.hlsl': 'ps 6.6, shader model 6.6, -HV 2018',
    'hlsl.frag': 'ps 6.5',
  };
  const summary = ({ stage, shaderModel, assumed = [] }) => [`${stage} ${shaderModel}`, ...assumed].join(', ');
  const run = await sweep(cwd, [], `internal,${RELEASE}`);
  expect([byName(run, summary), byName(run, summary, 'internal')]).toEqual([expected, expected]);
  expect(run.results.cells.filter(({ ending }) => ending !== 'validated')).toEqual([]);
  expect(run.exitCode).toBe(0);

  writeFiles(cwd, { 'half.hlsl': PIXEL });
  const again = await sweep(cwd);
  expect(byName(again, summary)).toEqual({ ...expected, 'half.hlsl': 'ps 6.5' });
  expect(again.results.cells.filter(({ reused }) => !reused).map(({ test }) => test)).toEqual(['half.hlsl']);
});

test('changes nothing that a user, a build or a test chose, and gives hints that work', async () => {
  const cwd = temporaryFolder({
    'heap.hlsl': HEAP,
    'step.hlsl': COMPUTE,
    'torn.hlsl': '#include <torn.h>\nfloat main() : SV_Target { return TORN; }',
    'a/torn.h': '#define TORN 1',
    'b/torn.h': '#define TORN 2',
    'half.hlsl': HALF,
    'half.rsp': '-T ps_6_2',
    'test.hlsl': `// RUN: %dxc -T cs_6_5 %s\n${HEAP}`,
    'branch.hlsl': `float main() : SV_Target {\n#if Near\nfloat b;\n#elif Far == 2\nfloat a = 1;\n#endif\nreturn a; }`,
    'demand.hlsl': `#ifndef Quality\n#error Choose one\n#endif\n${PIXEL}`,
    'typo.hlsl': 'float main() : SV_Target { return tpyo; }',
  });
  const run = await sweep(cwd, ['--shader-model', '6_2']);
  const hints = byName(run, ({ hint }) => hint);
  expect(hints).toEqual({
    'heap.hlsl': '--shader-model 6_6',
    'step.hlsl': '-D STEP',
    'branch.hlsl': '-D Far=2',
    'demand.hlsl': '-D Quality',
    'torn.hlsl': '-I a',
    'half.rsp': '--dxc-args -enable-16bit-types',
    'test.hlsl': undefined,
    'typo.hlsl': undefined,
  });
  expect(run.exitCode).toBe(3);
  const followed = await sweep(
    cwd,
    Object.values(hints).flatMap((hint) => hint?.split(' ') ?? []),
  );
  const left = followed.results.cells.filter(({ ending }) => ending !== 'validated').map(({ test }) => test);
  expect([left.sort(), followed.exitCode]).toEqual([['test.hlsl', 'typo.hlsl'], 0]);
  expect((await sweep(cwd, ['--min-validated', '90'])).exitCode).toBe(3);
});

test('a header that compiles only inside its includer is no gap, and one that nothing includes is', async () => {
  const needy = 'float4 main() : SV_Target { return shade(); }';
  const cwd = temporaryFolder({
    'whole.hlsli': HEAP,
    'needy.hlsli': needy,
    'orphan.hlsli': needy,
    'a.hlsl': '#include "whole.hlsli"',
    'b.hlsl': 'float shade() { return 1; }\n#include "needy.hlsli"',
  });
  expect(byName(await sweep(cwd), ({ ending, why }) => [ending, why].join(' ').trim())).toEqual({
    'a.hlsl': 'validated',
    'b.hlsl': 'validated',
    'whole.hlsli': 'validated',
    'needy.hlsli': 'not-applicable needs-includer',
    'orphan.hlsli': 'not-reached does-not-compile',
  });
});

test('reports the fault that is left once the model is raised', async () => {
  const run = await sweep(temporaryFolder({ 'a.hlsl': HEAP.replace('= 1', '= tpyo') }));
  expect(run.cell('a.hlsl')).toMatchObject({ assumed: ['shader model 6.6'], message: expect.stringContaining('tpyo') });
});

test('--dxc-args reaches every compile, the stored options and the command that reproduces a break', async () => {
  const cwd = temporaryFolder({
    'hidden.hlsl': `#ifdef SHOWN\n${MARK}\n#endif`,
    'breaks.hlsl': BREAKING_TEST,
  });
  const added = '-D SHOWN -rootsig-define LAYOUT';
  const run = await sweep(cwd, ['--dxc-args', '-D SHOWN']);
  expect(run.cell('hidden.hlsl').ending).toBe('validated');
  expect(run.results.suite.options).toEqual(['--dxc-args', '-D SHOWN']);
  expect(run.cell('breaks.hlsl').command).toContain('-D SHOWN');
  expect(run.cell('breaks.hlsl').reproduce).toMatch(/--dxc-args .-D SHOWN/);
  const other = await sweep(cwd, ['--dxc-args', added]);
  expect(other.cell('hidden.hlsl').ending).toBe('validated');
  expect(other.results.cells.filter(({ reused }) => reused)).toEqual([]);
});

test.each([
  [['--dxc-args', '-Zi a.hlsl'], 'which is no option'],
  [['--dxc-args', '-HV'], 'lacks its value'],
  [['--dxc-args', '-dxil-dll-path x'], 'cannot choose'],
  [['--min-validated', '101'], 'from 0 to 100'],
  [['--min-validated', ''], 'from 0 to 100'],
])('refuses %j', async (args, words) => {
  const cwd = temporaryFolder({ 'a.hlsl': PIXEL });
  expect(await cli(['sweep', '.', ...args], { cwd })).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining(words),
  });
});

test('names a container that is stamped too new, with the option that mends it', async () => {
  const cwd = temporaryFolder({ 'a.hlsl': PIXEL });
  await cli(['dxc', '--dxc', DAWN, 'a.hlsl', '-T', 'ps_6_0', '-Fo', 'default.cso'], { cwd });
  const run = await sweep(cwd);
  expect(run.cell('default.cso').message).toMatch(/stamped for validator 1\.10.*-validator-version 1\.8/);
});

test('--list says where each compile came from, and needs no compiler', async () => {
  const cwd = temporaryFolder({
    'heap.hlsl': `#include <empty.hlsli>\n${HEAP}`,
    'inc/empty.hlsli': '',
    'test.hlsl': `\n// RUN: %dxc -T ps_6_0 %s\n${PIXEL}`,
    'mystery.hlsl': 'void main() {}',
  });
  const { stdout, exitCode } = await cli(['sweep', '.', '--list', '--offline', '--cache', 'cache'], { cwd });
  expect(stdout).toMatch(/^heap\.hlsl\n.*-T cs_6_5 -E main.*\n {2}stage: \[numthreads\];.*\n {2}assumed: -I inc$/m);
  expect(stdout).toMatch(/^test\.hlsl\n.*-T ps_6_0\n {2}stage, entry and options: test\.hlsl:2$/m);
  expect(stdout).toMatch(/^mystery\.hlsl\n {2}cannot be swept/m);
  expect(stdout).toMatch(/2 shaders, 1 that cannot be swept, 1 include\.$/);
  expect([exitCode, existsSync(path.join(cwd, 'backcompat-results'))]).toEqual([0, false]);
});

const sharing = (name) => `groupshared float ${name}Values[5000];
[shader("compute")] [numthreads(8, 1, 1)] void ${name}(uint i : SV_GroupIndex) {
  ${name}Values[i] = i; GroupMemoryBarrierWithGroupSync(); result[i] = ${name}Values[i ^ 1];
}`;

test('--vary finds breaks that the shaders do not show as they are, and repeats none that they do', async () => {
  const node = BREAKING_TEST.replace(/^\/\/.*\n/gm, '');
  const cwd = temporaryFolder({
    'shared.hlsl': `RWStructuredBuffer<float> result;\n${sharing('first')}\n${sharing('second')}`,
    'bypasses.hlsl': `// RUN: %dxc -T lib_6_8 -fcgl %s\n${node}`,
    'breaks.hlsl': BREAKING_TEST,
  });
  const plain = await sweep(cwd);
  const run = await sweep(cwd, ['--vary']);
  const own = run.results.cells.filter(({ variation }) => variation === undefined);
  const statuses = (cells) => cells.map(({ test, status }) => [test, status]).sort();
  expect([statuses(own), run.results.suite.tests]).toEqual([statuses(plain.results.cells), plain.results.suite.tests]);
  expect(run.results.cells.filter(({ variation, validated }) => variation && !validated)).toEqual([]);
  expect(run.cell('shared.hlsl [-T cs -E first] [vary -T cs_6_0]').status).toBe('PASS');
  expect(run.cell('bypasses.hlsl [vary without -fcgl]').message).toContain(BREAK_MESSAGE);
  expect(breaksOf(run).filter(({ test }) => /^(breaks|shared)/.test(test))).toHaveLength(2);
  const library = run.cell('shared.hlsl [-T cs -E first] [vary -T lib_6_5]');
  expect(library).toMatchObject({
    finding: 'break',
    variation: '-T lib_6_5',
    command: expect.stringContaining('-T lib_6_5'),
    shader: { kind: 'source', options: expect.arrayContaining(['lib_6_5']) },
    reproduce: expect.stringContaining('--vary'),
  });
});

test('variations that pass do not hide that the shaders themselves were not seen', async () => {
  const cwd = temporaryFolder({ 'old.hlsl': `// RUN: %dxc -T cs_6_0 %s\n${HEAP}` });
  const run = await sweep(cwd, ['--vary']);
  expect([run.cell('old.hlsl [vary -T cs_6_6]').status, run.exitCode]).toEqual(['PASS', 3]);
});

test.skipIf(await lacks('1.6.2112'))('finds the break in one of several entry points on 1.6.2112', async () => {
  const run = await sweep(temporaryFolder({ 'sparks.hlsl': SPARKS }), [], '1.6.2112');
  expect(breaksOf(run).map(({ test }) => test)).toEqual(['sparks.hlsl [-T gs -E GSMain]']);
});

test.skipIf(await lacks('1.5.2010'))('--dxc-args shows a break on 1.5.2010, and a raised model none', async () => {
  const cwd = temporaryFolder({ 'mark_cs.hlsl': MARK, 'heap.hlsl': `${MARK.split('\n')[0]}\n${HEAP}` });
  expect((await sweep(cwd, [], '1.5.2010')).exitCode).toBe(0);
  const run = await sweep(cwd, ['--dxc-args', '-rootsig-define LAYOUT'], '1.5.2010');
  expect(breaksOf(run).map(({ test }) => test)).toEqual(['mark_cs.hlsl']);
  expect(run.cell('heap.hlsl', '1.5.2010').why).toBe('model-too-new');
});

test.skipIf(await lacks('1.7.2308'))('--vary finds the no-alias flag on 1.7.2308 from a shader at 6.6', async () => {
  const run = await sweep(
    temporaryFolder({ 'heap.hlsl': `// RUN: %dxc -T cs_6_6 %s\n${HEAP}` }),
    ['--vary'],
    '1.7.2308',
  );
  expect(breaksOf(run)).toMatchObject([
    { test: 'heap.hlsl [vary -T cs_6_7]', cause: expect.stringContaining('alias') },
  ]);
});
