import { copyFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { execa } from 'execa';
import { expect, onTestFinished, test, vi } from 'vitest';
import { packagePath } from '../../harness/support/package.js';
import { cli } from '../helpers/cli.js';
import { temporaryFolder, writeFiles } from '../helpers/folders.js';
import { BREAKING_TEST, BREAK_MESSAGE, DAWN, PASSING_TEST, RELEASE, realLibrary } from '../helpers/real.js';

test("a user's config gets a describe for each pair and a test for each file", async () => {
  const options = { compilers: [DAWN], validators: ['internal', RELEASE, '1.6.2104'], suites: ['suite'] };
  const cwd = temporaryFolder({
    'suite/breaks.hlsl': BREAKING_TEST,
    'suite/new.hlsl': PASSING_TEST.replace('ps_6_0', 'ps_6_9'),
    'vitest.config.mjs': `import { backcompatProject } from '${pathToFileURL(packagePath('dist/vitest/config.js'))}';
      export default { test: { projects: [backcompatProject(${JSON.stringify(options)})] } };`,
  });
  const vitest = packagePath('node_modules/vitest/vitest.mjs');
  const { stdout, exitCode } = await execa(process.execPath, [vitest, 'run', '--reporter=json'], {
    cwd,
    reject: false,
  });
  const tests = JSON.parse(stdout.slice(stdout.indexOf('{"'))).testResults[0].assertionResults;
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
