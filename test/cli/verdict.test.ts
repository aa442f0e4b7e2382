import { readFileSync, renameSync, rmSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { openStore } from '../../harness/fetch/store.js';
import { readResults } from '../../harness/results/read.js';
import { cli } from '../helpers/cli.js';
import { temporaryFolder, writeFiles } from '../helpers/folders.js';
import { BREAKING_TEST, DAWN, PASSING_TEST, PIXEL, RELEASE, matrix, realLibrary } from '../helpers/real.js';

const on = (...validators) => ['--validators', validators.join(), '--dxc', DAWN];
const SWEEP = ['sweep', 's', ...on(RELEASE)];
const knownFile = (entry) =>
  JSON.stringify({ failures: [{ test: '*', compiler: '*', validator: '*', reason: 'Why.', ...entry }] });

/** npm has only one release, so the others are at hand only where they were fetched or imported. */
function isCached(name) {
  const store = openStore({ offline: true });
  const release = store.manifest.releases.find((each) => each.name === name);
  return store.validator(release, 'windows').then(Boolean, () => false);
}
const [HAS_1_6, HAS_1_7, HAS_2505] = await Promise.all(['1.6.2112', '1.7.2308', '1.8.2505.1'].map(isCached));

describe('the verdict of a sweep', () => {
  test('is incomplete when most shaders do not compile, but only once the shards are merged', async () => {
    const typos = Object.fromEntries(['b', 'c', 'd'].map((name) => [`s/${name}_ps.hlsl`, PIXEL.replace('2', 'two')]));
    const cwd = temporaryFolder({ 's/a_ps.hlsl': PIXEL, ...typos });
    for (const index of [1, 2]) {
      expect((await cli([...SWEEP, '--shard', `${index}/2`, '--out', `shards/${index}`], { cwd })).exitCode).toBe(0);
    }
    const merged = await cli(['report', 'shards', '--allow-missing'], { cwd });
    expect(merged.exitCode).toBe(3);
    expect(merged.stdout).toContain(`Validator ${RELEASE} saw 1 of 4 shaders.`);
    expect(merged.stdout).toContain('b_ps.hlsl, c_ps.hlsl and d_ps.hlsl');

    writeFiles(cwd, { 's/b_ps.hlsl': PIXEL });
    expect((await cli([...SWEEP, '--rerun-failed'], { cwd })).exitCode).toBe(0);
  });

  test.skipIf(!HAS_1_6)('is complete with a release that is too old for every shader (needs 1.6.2112)', async () => {
    const node = 'RWBuffer<uint> marks;\n[Shader("node")] [NodeLaunch("thread")] void Start() { marks[0] = 1; }\n';
    const cwd = temporaryFolder({ 's/graph.hlsl': node });
    const run = await cli(['sweep', 's', ...on('1.6.2112', RELEASE)], { cwd });
    expect(run).toMatchObject({ exitCode: 0, stdout: expect.stringContaining('1.6.2112 is too old for every shader') });
  });

  test.skipIf(!HAS_1_7)('names a shader that only an older release accepts (needs 1.7.2308)', async () => {
    const rays = `RWStructuredBuffer<float> o;
[noinline] export float Slope(float v) { return ddx(v); }
[shader("raygeneration")] void Trace() { o[0] = Slope(o[1]); }\n`;
    const cwd = temporaryFolder({ 's/rays.hlsl': rays, 's/rays.rsp': '-T lib_6_6', 's/tint_ps.hlsl': PIXEL });
    const run = await cli(['sweep', 's', ...on('1.7.2308', RELEASE)], { cwd });
    expect(run).toMatchObject({
      exitCode: 0,
      stdout: expect.stringMatching(/disagreement between releases: .*rays\.hlsl/),
    });
  });

  test('is incomplete when one of two compilers does not start, even with --allow-missing', async () => {
    const cutShort = readFileSync(await realLibrary(DAWN)).subarray(0, 100_000);
    const cwd = temporaryFolder({ 's/a_ps.hlsl': PIXEL, 'build/dxcompiler.dll': cutShort });
    const run = await matrix(cwd, [...SWEEP, '--dxc', 'build/dxcompiler.dll', '--allow-missing']);
    expect(run.results.pairs.map(({ state }) => state)).toEqual(['proved', 'unavailable']);
    expect(run.exitCode).toBe(3);
  });
});

describe('--rerun-failed', () => {
  test('stays incomplete after a run that was', async () => {
    const cwd = temporaryFolder({ 's/a.hlsl': BREAKING_TEST, 'other/dxil.dll': 'Cut short.' });
    const first = await cli(['run', RELEASE, 'other/dxil.dll', '--suite', 's', '--dxc', DAWN], { cwd });
    expect(first.exitCode).toBe(1);
    writeFiles(cwd, { 's/a.hlsl': PASSING_TEST });
    for (const words of ['Incomplete: other/dxil.dll was not tested', 'Nothing failed']) {
      const rerun = await cli(['--rerun-failed'], { cwd });
      expect(rerun).toMatchObject({ exitCode: 3, stdout: expect.stringContaining(words) });
    }
  });

  test('keeps a failure whose test was renamed, however often it runs', async () => {
    const cwd = temporaryFolder({ 's/a.hlsl': BREAKING_TEST, 's/b.hlsl': BREAKING_TEST, 's/c.hlsl': PASSING_TEST });
    await cli(['run', RELEASE, '--suite', 's', '--dxc', DAWN], { cwd });
    renameSync(path.join(cwd, 's/a.hlsl'), path.join(cwd, 's/moved.hlsl'));
    writeFiles(cwd, { 's/b.hlsl': PASSING_TEST });
    await cli(['--rerun-failed'], { cwd });
    const { exitCode, stdout, results } = await matrix(cwd, ['--rerun-failed']);
    expect(results.cells.map((cell) => `${cell.test} ${cell.status}`)).toEqual([
      'a.hlsl FAIL',
      'b.hlsl PASS',
      'c.hlsl PASS',
    ]);
    expect(stdout).toMatch(/got no new answer.*: a\.hlsl/);
    expect(exitCode).toBe(1);
  });

  test('runs every failure of a shard again', async () => {
    const names = ['a', 'b', 'c', 'd'].map((name) => `s/${name}.hlsl`);
    const cwd = temporaryFolder(Object.fromEntries(names.map((name) => [name, BREAKING_TEST])));
    const args = ['run', RELEASE, '--suite', 's', '--dxc', DAWN, '--shard', '1/2'];
    await cli(args, { cwd });
    writeFiles(cwd, Object.fromEntries(names.map((name) => [name, PASSING_TEST])));
    const { exitCode, results } = await matrix(cwd, [...args, '--rerun-failed']);
    expect([exitCode, results.cells.length, results.shards]).toEqual([0, 2, { count: 2, present: [1] }]);
  });
});

describe('shards', () => {
  const shard = (cwd, index, ...more) =>
    cli([...SWEEP, '--shard', `${index}/2`, '--out', `out/${index}`, ...more], { cwd });

  test('give red, incomplete and green over three nights, and are not hidden by the last report', async () => {
    const cwd = temporaryFolder({ 's/a.hlsl': PASSING_TEST, 's/b.hlsl': PASSING_TEST });
    const report = () => cli(['report', 'out', '--baseline', 'out/results.json', '--out', 'out'], { cwd });
    expect((await cli([...SWEEP, '--out', 'out'], { cwd })).exitCode).toBe(0);

    writeFiles(cwd, { 's/a.hlsl': BREAKING_TEST });
    const exits = [(await shard(cwd, 1)).exitCode, (await shard(cwd, 2)).exitCode];
    const [failing, passing] = exits[0] === 1 ? [1, 2] : [2, 1];
    expect((await report()).exitCode).toBe(1);

    rmSync(path.join(cwd, `out/${failing}`), { recursive: true });
    await shard(cwd, passing);
    expect(await report()).toMatchObject({ exitCode: 3, stdout: expect.stringContaining('saw 1 of 2 shaders') });

    await shard(cwd, 1);
    await shard(cwd, 2);
    expect((await report()).exitCode).toBe(0);
    expect(readResults(path.join(cwd, 'out')).comparison.changes).toMatchObject([
      { test: 'a.hlsl', change: 'still-failing' },
    ]);
  });

  test("do not merge across an edit to a config's source, or across options", async () => {
    const cwd = temporaryFolder({ 's/shaders.cfg': '../lit.hlsl -T ps -D MODE={0,1}\n', 'lit.hlsl': PIXEL });
    const merged = () => cli(['report', 'out', '--out', 'merged'], { cwd });
    await shard(cwd, 1);
    await shard(cwd, 2, '-D', 'FAST');
    expect(await merged()).toMatchObject({ exitCode: 2, stderr: expect.stringContaining('different options') });
    writeFiles(cwd, { 'lit.hlsl': PIXEL.replace('2', '3') });
    await shard(cwd, 2);
    expect(await merged()).toMatchObject({
      exitCode: 2,
      stderr: expect.stringMatching(/different contents of .*lit\.hlsl/),
    });
  });
});

describe('known failures', () => {
  test('cover their own folder only, and --accept writes each break to its own', async () => {
    const files = Object.fromEntries(['a/x', 'b/y', 'c/z'].map((name) => [`${name}.hlsl`, BREAKING_TEST]));
    const cwd = temporaryFolder({ ...files, 'a/known-failures.yaml': knownFile({ message: 'e' }) });
    const args = ['sweep', 'a/x.hlsl', 'b', 'c/z.hlsl', ...on(RELEASE)];
    const run = await matrix(cwd, args);
    expect(['x.hlsl', 'b/y.hlsl', 'z.hlsl'].map((name) => run.cell(name).status)).toEqual(['XFAIL', 'FAIL', 'FAIL']);

    expect((await cli([...args, '--accept'], { cwd })).exitCode).toBe(0);
    const entriesIn = (folder) => parse(readFileSync(path.join(cwd, folder, 'known-failures.yaml'), 'utf8')).failures;
    const { cause } = run.cell('z.hlsl');
    expect(['a', 'b', 'c'].map(entriesIn)).toMatchObject([
      [{ test: '*' }],
      [{ test: 'y.hlsl', cause }],
      [{ test: 'z.hlsl', cause }],
    ]);
  });

  test("for a test's first break leave its second failing, until --accept records that too", async () => {
    const cwd = temporaryFolder({
      's/two.hlsl': `// RUN: %dxc -T lib_6_8 -D NODE %s
// RUN: %dxc -T lib_6_5 %s
RWBuffer<float> o;
#ifdef NODE
[shader("node")] [NodeLaunch("coalescing")] [NumThreads(8, 4, 1)]
void Slope(uint i : SV_GroupIndex) { o[i] = ddx_coarse(o[i + 32]); }
#else
groupshared float first[5000], second[5000];
[shader("compute")] [numthreads(8, 1, 1)] void A(uint i : SV_GroupIndex) { first[i] = o[i]; o[i] = first[o[9]]; }
[shader("compute")] [numthreads(8, 1, 1)] void B(uint i : SV_GroupIndex) { second[i] = o[i]; o[i] = second[o[9]]; }
#endif\n`,
      's/known-failures.yaml': knownFile({ cause: 'rule/*derivatives*' }),
    });
    const args = ['run', RELEASE, '--suite', 's', '--dxc', DAWN];
    const run = await matrix(cwd, args);
    expect(run.cell('two.hlsl')).toMatchObject({
      status: 'FAIL',
      line: 2,
      cause: expect.stringContaining('shared-memory'),
      otherBreaks: [{ line: 1, known: { reason: 'Why.' } }],
    });
    expect([run.exitCode, (await cli([...args, '--accept'], { cwd })).exitCode]).toEqual([1, 0]);
  });

  test.skipIf(!HAS_1_7 || !HAS_2505)('for one flag leave another failing (needs 1.7.2308 and 1.8.2505.1)', async () => {
    const cwd = temporaryFolder({
      's/feedback.hlsl': `// RUN: %dxc -T ps_6_5 %s
FeedbackTexture2D<SAMPLER_FEEDBACK_MIN_MIP> map; Texture2D<float4> albedo; SamplerState linearly;
float4 main(float2 uv : UV) : SV_Target { map.WriteSamplerFeedback(albedo, linearly, uv); return 1; }\n`,
      's/subobject.hlsl': `// RUN: %dxc -T ps_6_0 %s
RaytracingPipelineConfig1 config = { 1, RAYTRACING_PIPELINE_FLAG_SKIP_TRIANGLES };
float4 main() : SV_Target { return 1; }\n`,
      's/known-failures.yaml': knownFile({ cause: 'flags/+sampler-feedback', validator: '>=1.7.2207 <=1.8.2505.1' }),
    });
    const { exitCode, results } = await matrix(cwd, ['sweep', 's', ...on('1.7.2308', '1.8.2505.1')]);
    const message = expect.stringContaining('Flags must match usage.');
    expect(results.cells.filter((cell) => cell.status !== 'PASS')).toMatchObject([
      { test: 'feedback.hlsl', status: 'XFAIL', message },
      { test: 'subobject.hlsl', status: 'FAIL', message },
    ]);
    expect(exitCode).toBe(1);
  });
});
