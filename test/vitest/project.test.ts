import { copyFileSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { execa } from 'execa';
import { expect, onTestFinished, test, vi } from 'vitest';
import { packagePath } from '../../harness/support/package.js';
import { cli } from '../helpers/cli.js';
import { temporaryFolder, writeFiles } from '../helpers/folders.js';
import { BREAKING_TEST, BREAK_MESSAGE, DAWN, ENDLESS, PASSING_TEST, RELEASE, realLibrary } from '../helpers/real.js';

/** Runs vitest in `cwd`, on a project whose root is the folder `project` below it. */
async function runProject(options, files, flags = []) {
  const cwd = temporaryFolder();
  writeFiles(path.join(cwd, 'project'), {
    ...files,
    'vitest.config.mjs': `import { backcompatProject } from '${pathToFileURL(packagePath('dist/vitest/config.js'))}';
      export default { test: { projects: [backcompatProject(${JSON.stringify({ compilers: [DAWN], suites: ['suite'], ...options })})] } };`,
  });
  const args = [packagePath('node_modules/vitest/vitest.mjs'), 'run', '--root=project', '--reporter=json', ...flags];
  const { stdout, exitCode } = await execa(process.execPath, args, { cwd, reject: false });
  const tests = JSON.parse(stdout.slice(stdout.indexOf('{"'))).testResults[0].assertionResults;
  const failed = tests.filter(({ status }) => status === 'failed');
  return { exitCode, tests, failures: Object.fromEntries(failed.map((each) => [each.title, each.failureMessages[0]])) };
}

test.each([['--sequence.concurrent'], ['--sequence.shuffle.tests', '--sequence.seed=2']])(
  'a run that validated nothing fails under %s',
  async (...flags) => {
    const files = { 'suite/a.hlsl': PASSING_TEST.replace('%dxc', '%dxc -Vd'), 'suite/b.hlsl': '// RUN: echo b' };
    const { exitCode, failures } = await runProject({ validators: [RELEASE] }, files, flags);
    expect(failures).toEqual({ 'the validator saw a shader': expect.stringContaining('No test reached') });
    expect(exitCode).toBe(1);
  },
);

test('an undecided cell fails, and so does a compiler that does not start, though missing pairs are allowed', async () => {
  const options = {
    compilers: [DAWN, 'bad/dxcompiler.dll'],
    validators: [RELEASE],
    allowMissing: true,
    timeoutSeconds: 3,
  };
  const { failures } = await runProject(
    options,
    {
      'bad/dxcompiler.dll': 'MZ'.padEnd(1000),
      'suite/a.hlsl': PASSING_TEST,
      'suite/slow.hlsl': `// RUN: %dxc -T cs_6_0 %s\n${ENDLESS}`,
    },
    ['--sequence.concurrent'],
  );
  expect(failures).toEqual({
    'slow.hlsl': expect.stringContaining('Undecided'),
    'a released validator saw a shader': expect.stringContaining('dxcompiler.dll'),
  });
});

test("a user's config gets a describe for each pair and a test for each file, with paths from vitest's root", async () => {
  const { exitCode, tests } = await runProject(
    { validators: ['internal', RELEASE, '1.6.2104'], known: 'known.yaml', manifest: 'pins.yaml' },
    {
      'suite/breaks.hlsl': BREAKING_TEST,
      'suite/new.hlsl': PASSING_TEST.replace('ps_6_0', 'ps_6_9'),
      'known.yaml': 'failures: []\n',
      'pins.yaml': readFileSync(packagePath('validators.yaml')),
    },
  );
  const statusOf = ({ ancestorTitles: [pair], title, status }) => `${pair.split(' ').at(-1)}: ${title} ${status}`;
  expect(tests.map(statusOf)).toEqual([
    'internal: breaks.hlsl passed',
    'internal: new.hlsl passed',
    'internal: the validator saw a shader passed',
    '1.8.2502: breaks.hlsl failed',
    '1.8.2502: new.hlsl skipped',
    '1.8.2502: the validator saw a shader passed',
    '1.6.2104: the pair is proved failed',
  ]);
  expect(tests[3].failureMessages[0]).toContain(BREAK_MESSAGE);
  expect(exitCode).toBe(1);
});

test('--watch reruns the test that changed, and every test when the compiler changes', async () => {
  const cwd = temporaryFolder({ 'suite/a.hlsl': PASSING_TEST, 'suite/b.hlsl': PASSING_TEST });
  const [library, original] = [path.join(cwd, 'dxcompiler.dll'), await realLibrary(DAWN)];
  copyFileSync(original, library);
  const watching = cli([RELEASE, '--dxc', library, '--suite', 'suite', '--watch'], { cwd, env: { NO_COLOR: '1' } });
  onTestFinished(async () => {
    watching.kill();
    await watching;
  });
  let output = '';
  watching.all.on('data', (text) => (output += text));
  const waitForSummary = async (summary) => {
    await vi.waitFor(() => expect(output).toMatch(/Tests .*\n[^]*(Waiting|Watching) for file changes/), {
      timeout: 120_000,
    });
    expect(output).toMatch(summary);
    output = '';
  };
  await waitForSummary(/Tests +3 passed/);
  writeFiles(cwd, { 'suite/b.hlsl': BREAKING_TEST });
  await waitForSummary(/Tests +1 failed \| 1 passed \(2\)/);
  copyFileSync(original, library);
  await waitForSummary(/Tests +1 failed \| 2 passed \(3\)/);
});
