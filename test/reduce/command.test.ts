import { chmodSync, existsSync, readFileSync, readdirSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { cli } from '../helpers/cli.js';
import { temporaryFolder, writeFiles } from '../helpers/folders.js';
import { BREAKING_TEST, BREAK_MESSAGE, DAWN, ON_REAL_PAIR, RELEASE, matrix, standInCompiler } from '../helpers/real.js';

const CAUSE = 'rule/function-called-from-coalescing-launch-node-shader-uses-derivatives';
const STEM = CAUSE.replace('/', '_');
const NODE = '[shader("node")] [NodeLaunch("coalescing")] [NumThreads(8, 4, 1)]';

// Every private word holds "Zebra".
const STUDIO = {
  'Zebra game/include/Zebra.hlsli': `// Zebra Studios
    #pragma pack_matrix(row_major)
    namespace Zebra {
      cbuffer ZebraFrame : register(b3) { float4x4 ZebraView; float ZebraGain; };
      template <typename ZebraT> ZebraT ZebraSlope(ZebraT value) { return ddx(value) * ZEBRA_SCALE; }
      struct ZebraRay { float3 zebraAt; float ZebraShade() { return ZebraSlope(zebraAt.x) + ZebraGain; } };
      float ZebraUnused(float2 uv) { return sin(uv.x) / cos(uv.y); }
    }`,
  'Zebra game/ZebraWater.hlsl': `// RUN: %dxc -T lib_6_8 -I %S/include -DZEBRA_SCALE=4 -Zpr -exports ZebraMain %s
    #include "Zebra.hlsli"
    RWStructuredBuffer<float4> ZebraOut : register(u2);
    ${NODE} [NodeID("Zebra node", 2)]
    void ZebraMain(uint zebraLane : SV_GroupIndex) {
      Zebra::ZebraRay ray = { ZebraOut[zebraLane + 9].xyz };
      for (int i = 0; i < 3; i++) if (zebraLane > 2) ZebraOut[zebraLane][i] = ray.ZebraShade();
    }`,
};

const reduce = (cwd, ...more) =>
  cli(['reduce', 'backcompat-results', '--out', 'out', '--releases', RELEASE, ...more], { cwd });
const read = (cwd, extension) => readFileSync(path.join(cwd, 'out', STEM + extension), 'utf8');
const codeOf = (test) => test.replace(/\/\/.*|\s/g, '');

async function swept(files, folder = '.') {
  const cwd = temporaryFolder(files);
  await matrix(cwd, ['sweep', folder, '--validators', ...ON_REAL_PAIR]);
  return cwd;
}

async function causeWhenRun(cwd) {
  const { results } = await matrix(cwd, ['run', ...ON_REAL_PAIR, '--suite', 'out']);
  return results.cells.map(({ cause }) => cause);
}

describe('reduce', () => {
  it('writes a small test with the same cause and a report, with nothing private in either', async () => {
    const cwd = await swept(STUDIO, 'Zebra game');
    const run = await reduce(cwd);
    expect(run.exitCode, run.all).toBe(0);
    expect(readdirSync(path.join(cwd, 'out')).sort()).toEqual([`${STEM}.hlsl`, `${STEM}.md`]);
    const [test, report] = [read(cwd, '.hlsl'), read(cwd, '.md')];
    expect(test).toContain('// RUN: %dxc -T lib_6_8 %s\n');
    expect(codeOf(test).length).toBeLessThan(110);
    expect(test + report).not.toMatch(/zebra|backcompat-test-/i);
    for (const part of [test, `dxc -T lib_6_8 ${STEM}.hlsl`, DAWN, `| ${RELEASE} | rejects it |`, BREAK_MESSAGE]) {
      expect(report).toContain(part);
    }

    expect((await reduce(cwd, '-j', '1')).exitCode).toBe(0);
    expect(read(cwd, '.hlsl')).toBe(test);
    expect(await causeWhenRun(cwd)).toEqual([CAUSE]);
  });

  it('keeps the best so far at the time limit, and still renames it', async () => {
    const cwd = await swept(STUDIO, 'Zebra game');
    const run = await reduce(cwd, '--time-limit', '0.001');
    expect(run.exitCode, run.all).toBe(0);
    expect(read(cwd, '.md')).toContain('The search reached its time limit');
    expect(read(cwd, '.hlsl')).toMatch(/namespace[^]*template/);
    expect(read(cwd, '.hlsl') + read(cwd, '.md')).not.toMatch(/zebra/i);
    expect(await causeWhenRun(cwd)).toEqual([CAUSE]);
  });

  it.skipIf(process.platform === 'win32')('keeps the best so far at Ctrl-C', async () => {
    // Each step is needed by the next, so the search is a long one.
    const steps = Array.from({ length: 400 }, (_, i) => `float Zebra${i + 1} = Zebra${i} * Out[${i}];`).join('\n');
    const source = `// RUN: %dxc -T lib_6_8 %s
      RWBuffer<float> Out; ${NODE} void Main() { float Zebra0 = ddx(Out[0]); ${steps} Out[0] = Zebra400; }`;
    const cwd = await swept({ 'long.hlsl': source });
    const running = reduce(cwd);
    running.stderr.on('data', (text) => String(text).includes('It shows the break') && running.kill('SIGINT'));
    const run = await running;
    expect(run.exitCode, run.all).toBe(130);
    expect(read(cwd, '.md')).toContain('The search was interrupted');
    expect(read(cwd, '.hlsl')).not.toContain('Zebra');
    expect(await causeWhenRun(cwd)).toEqual([CAUSE]);
  });

  it('puts the libraries of a link into one test', async () => {
    const library = (file, name) =>
      `// RUN: %dxc -T lib_6_8 -Vd -validator-version %validator_version ${file} -Fo %t.${name}`;
    const cwd = temporaryFolder({
      'suite/Inputs/idle.hlsli': 'export float ZebraIdle() { return 3; }',
      'suite/Inputs/store.hlsli': 'RWBuffer<float> ZebraOut; export void ZebraStore(float x) { ZebraOut[1] = ddx(x); }',
      'suite/link.hlsl': `${library('%s', 'a')}
        ${library('%S/Inputs/store.hlsli', 'b')}
        ${library('%S/Inputs/idle.hlsli', 'c')}
        // RUN: %dxc -link "%t.a;%t.b;%t.c" -T lib_6_8 -validator-version %validator_version -Fo %t.dxil
        // RUN: %dxv %t.dxil
        void ZebraStore(float x);
        ${NODE} void ZebraMain(uint lane : SV_GroupIndex) { ZebraStore(lane); }`,
    });
    await matrix(cwd, ['run', ...ON_REAL_PAIR, '--suite', 'suite']);
    const run = await reduce(cwd);
    expect(run.exitCode, run.all).toBe(0);
    const test = read(cwd, '.hlsl');
    expect(test.match(/^#if LIBRARY/gm)).toHaveLength(2);
    expect(test).toMatch(/-validator-version %validator_version .*-link .*\n\/\/ RUN: %dxv /);
    expect(test).not.toContain('Zebra');
    expect(await causeWhenRun(cwd)).toEqual([CAUSE]);
  });

  it.skipIf(process.platform === 'win32')(
    'keeps a crash, with a compiler that is only an executable',
    { timeout: 600_000 },
    async () => {
      const crashes = `case "$DXC_DXIL_DLL_PATH $*" in *dxil.dll*|*"-validator-version 1.8"*)
      for word; do case "$word" in *.hlsl) grep -q fwidth "$word" && kill -ABRT $$;; esac; done;; esac`;
      const cwd = temporaryFolder({
        'Zebra/dxc': `#!/bin/sh\n${crashes}\nexec "${standInCompiler()}" "$@"\n`,
        'shaders/a.hlsl':
          '// RUN: %dxc -T ps_6_0 %s\nfloat main(float Zebra : A) : SV_Target { return fwidth(Zebra); }',
      });
      chmodSync(path.join(cwd, 'Zebra/dxc'), 0o755);
      const { results } = await matrix(cwd, ['sweep', 'shaders', '--validators', RELEASE, '--dxc', 'Zebra/dxc']);
      expect(results.cells[0].cause).toBe('crash/compiler');
      // This compiler takes a second to start.
      const run = await reduce(cwd, '--time-limit', '0.001');
      expect(run.exitCode, run.all).toBe(0);
      const report = readFileSync(path.join(cwd, 'out/crash_compiler.md'), 'utf8');
      expect(report).toContain('return fwidth(a);');
      expect(report).toContain(`| ${RELEASE} | crashes |`);
      expect(report).not.toContain('Zebra');
    },
  );

  it('writes the report alone for a container', async () => {
    const cwd = temporaryFolder({ 'node.hlsl': BREAKING_TEST, 'bin/.keep': '' });
    const compile = ['-T', 'lib_6_8', '-validator-version', '1.8', 'node.hlsl', '-Fo', 'bin/Zebra.dxil'];
    await cli(['dxc', '--dxc', DAWN, ...compile], { cwd });
    await matrix(cwd, ['sweep', 'bin', '--validators', ...ON_REAL_PAIR]);
    const run = await reduce(cwd);
    expect(run.exitCode, run.all).toBe(0);
    expect(run.stdout).toContain('a container without source');
    expect(readdirSync(path.join(cwd, 'out'))).toEqual([`${STEM}.md`]);
    expect(read(cwd, '.md')).toContain(`| ${RELEASE} | rejects it |`);
    expect(read(cwd, '.md')).not.toContain('Zebra');
  });

  it('says why it cannot go on, and writes nothing then', async () => {
    const cwd = await swept({ 'shaders/node.hlsl': BREAKING_TEST }, 'shaders');
    const failure = async (...args) => reduce(cwd, ...args).then(({ exitCode, stderr }) => `${exitCode} ${stderr}`);
    expect(await failure('--cause', 'flags/+other')).toMatch(new RegExp(`^2 [^]*Their causes are: ${CAUSE}`));

    renameSync(path.join(cwd, 'shaders'), path.join(cwd, 'moved'));
    expect(await failure()).toMatch(/^2 [^]*is not on this machine[^]*--root/);
    writeFileSync(path.join(cwd, 'moved/node.hlsl'), BREAKING_TEST.replace('ddx_coarse', 'abs'));
    expect(await failure('--root', 'moved')).toMatch(/^3 [^]*no longer shows the break/);
    expect(existsSync(path.join(cwd, 'out'))).toBe(false);

    writeFiles(cwd, { [`out/${STEM}.hlsl`]: 'mine' });
    expect(await failure('--root', 'moved')).toMatch(/^2 [^]*was not written by/);
    expect(read(cwd, '.hlsl')).toBe('mine');
  });
});
