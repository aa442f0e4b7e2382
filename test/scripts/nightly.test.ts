import { readFileSync, readdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { resolveSettings } from '../../harness/fetch/settings.js';
import { chooseBuild } from '../../scripts/nightly/choose.js';
import { zip } from '../fetch/archives.js';
import { azureProject, commitOf, realArtifact } from '../fetch/azure.js';
import { hashOf, serve } from '../fetch/world.js';
import { temporaryFolder } from '../helpers/folders.js';
import { realLibrary } from '../helpers/real.js';
import { repository, startRun } from './runner.js';
import { BREAK, COMPILER, GREEN, VALIDATOR } from './shaders.js';

const NIGHTLY = '.github/workflows/nightly.yml';
const SIGNOFF = '.github/workflows/signoff.yml';
const SHARDS = [1, 2, 3];
const NIGHTS_MILLISECONDS = 600_000;

const resultsIn = (files) => JSON.parse(files['results.json']);
const nightsKeptIn = ({ caches }) => [...caches.keys()].filter((key) => key.startsWith('night-'));

function repositoryWithSuite(vars = {}) {
  const suite = temporaryFolder({ 'a.hlsl': GREEN, 'b.hlsl': GREEN, 'break.hlsl': BREAK });
  return repository({ NIGHTLY_SUITE: suite, NIGHTLY_VALIDATORS: VALIDATOR, ...vars });
}

function removeBuildsAfterwards(ids) {
  const folder = path.join(resolveSettings({}).cache, 'v1', 'builds');
  onTestFinished(() => {
    for (const name of readdirSync(folder).filter((name) => ids.some((id) => name.endsWith(commitOf(id))))) {
      rmSync(path.join(folder, name), { recursive: true, force: true });
    }
  });
}

async function finish(run, shards) {
  const jobs = await Promise.all(shards.map((shard) => run.job('shard', { shard })));
  const report = await run.job('report');
  await run.job('publish');
  return { shards: jobs, report, results: resultsIn(run.artifacts.get('report')) };
}

describe.skipIf(process.platform === 'win32')(
  'the workflows, on a stand-in for the runner (needs bash and links)',
  () => {
    test(
      'a new break, a lost shard and all shards again give red, incomplete and green',
      { timeout: NIGHTS_MILLISECONDS },
      async () => {
        const artifact = await realArtifact();
        const builds = [{ id: 101, artifact }];
        await azureProject(builds);
        removeBuildsAfterwards([101, 102, 103]);
        const github = repositoryWithSuite();
        const startNight = async () => {
          const run = startRun(NIGHTLY, github);
          expect(await run.job('build')).toMatchObject({ result: 'success' });
          // Main moves on before the shards start.
          builds.unshift({ id: builds[0].id + 1, artifact });
          return run;
        };

        const first = await startNight();
        const red = await finish(first, SHARDS);
        expect(red.report).toMatchObject({ exitStatuses: [1], log: expect.stringMatching(/^::error/m) });
        expect(red.results.compilers).toMatchObject([
          { build: { commit: commitOf(101), id: '101', sha256: hashOf(artifact) } },
        ]);
        for (const shard of red.shards) {
          expect(shard).toMatchObject({ result: 'success', summary: '', log: expect.not.stringMatching(/^::/m) });
        }

        const hasBreak = (shard) => resultsIn(first.artifacts.get(`shard-${shard}`)).cells.some((cell) => cell.finding);
        const second = await startNight();
        const incomplete = await finish(
          second,
          SHARDS.filter((shard) => !hasBreak(shard)),
        );
        expect(incomplete.report.exitStatuses).toEqual([3]);
        expect(resultsIn(github.page).compilers[0].build.id).toBe('102');

        const green = await finish(await startNight(), SHARDS);
        expect(green.report).toMatchObject({ result: 'success', summary: expect.stringContaining('break.hlsl') });
        expect(green.results.comparison.changes).toMatchObject([{ test: 'break.hlsl', change: 'still-failing' }]);
        expect(green.results.history.onsets).toMatchObject([{ test: 'break.hlsl', since: red.results.startedAt }]);
        expect(nightsKeptIn(github)).toHaveLength(3);

        // The second night is mended too late to be kept, and the first stays red when it is tried again.
        second.attempt++;
        await second.job('publish');
        expect((await finish(second, SHARDS.filter(hasBreak))).report.result).toBe('success');
        first.attempt++;
        github.caches.delete(`baseline-${first.id}`);
        expect((await finish(first, [])).report.exitStatuses).toEqual([1]);
        expect(nightsKeptIn(github)).toHaveLength(3);
        expect(resultsIn(github.page)).toEqual(green.results);
      },
    );

    test('a shard that cannot get its compiler fails after its upload, and a night without a build fails at once', async () => {
      await azureProject([]);
      const run = startRun(NIGHTLY, repositoryWithSuite({ DXC_COMPILER: `ci:${commitOf(1)}` }));
      await run.job('build');
      expect(await run.job('shard', { shard: 1 })).toMatchObject({ result: 'failure', exitStatuses: [3] });
      expect(resultsIn(run.artifacts.get('shard-1')).pairs).toMatchObject([{ state: 'unavailable' }]);

      const empty = startRun(NIGHTLY, repositoryWithSuite());
      expect(await empty.job('build')).toMatchObject({
        exitStatuses: [3],
        log: expect.stringContaining('no finished build'),
      });
      await empty.job('shard', { shard: 1 });
      expect(await empty.job('report')).toEqual({ result: 'skipped' });
    });

    test("a ref is built once with the repository's command, and a run by hand is not kept", async () => {
      const library = await realLibrary(COMPILER);
      const command = `cat checked-out && mkdir out && cp '${library}' out`;
      const github = repositoryWithSuite({ DXC_BUILD_COMMAND: command, DXC_BUILT: 'out', DXC_COMPILER: 'latest' });
      const run = startRun(NIGHTLY, github, { event: 'workflow_dispatch', inputs: { ref: 'topic', publish: false } });
      expect((await run.job('build')).log).toContain('microsoft/DirectXShaderCompiler topic');
      const { results } = await finish(run, [1]);
      expect(results.compilers[0].binaries).toMatchObject([{ source: 'local', sha256: hashOf(readFileSync(library)) }]);
      expect([nightsKeptIn(github), github.page]).toEqual([[], undefined]);
    });

    test('sign-off tests nothing of a candidate with another hash, or with none', async () => {
      const { url } = await serve((_, response) => response.end(zip({ 'bin/x64/dxcompiler.dll': '' })));
      for (const [sha256, status, message] of [
        [hashOf('another'), 3, 'wrong hash'],
        ['', 2, 'Give either url and sha256'],
      ]) {
        const run = startRun(SIGNOFF, repository(), { event: 'workflow_dispatch', inputs: { url, sha256 } });
        expect(await run.job('signoff')).toMatchObject({
          exitStatuses: [status],
          log: expect.stringContaining(message),
        });
        expect(run.artifacts.size).toBe(0);
      }
    });
  },
);

test.each([
  [{}, { DXC_COMPILER: 'latest' }, { dxc: 'latest', artifact: '', ref: '' }],
  [{}, { DXC_ARTIFACT: 'a' }, { dxc: 'dxc-build', artifact: 'a', ref: '' }],
  [{ dxc: 'latest' }, { DXC_ARTIFACT: 'a' }, { dxc: 'latest', artifact: '', ref: '' }],
  [{ artifact: 'b' }, { DXC_COMPILER: 'dxc-build/bin' }, { dxc: 'dxc-build/bin', artifact: 'b', ref: '' }],
  [{ artifact: 'b' }, { DXC_COMPILER: 'ci:main' }, { dxc: 'dxc-build', artifact: 'b', ref: '' }],
  [{}, { DXC_REF: 'main', DXC_BUILD_COMMAND: 'make' }, { dxc: 'dxc-build', artifact: '', ref: 'main' }],
])('the inputs %j and the variables %j choose %j', (inputs, variables, build) => {
  expect(chooseBuild(inputs, variables)).toEqual(build);
});

test.each([
  [{ ref: 'main' }, 'DXC_BUILD_COMMAND'],
  [{ ref: 'main', artifact: 'a' }, 'both an artifact and a ref'],
  [{ dxc: 'ci:1234567', artifact: 'a' }, "a build of DXC's CI"],
])('the inputs %j are refused', (inputs, message) => {
  expect(() => chooseBuild(inputs, {})).toThrow(message);
});
