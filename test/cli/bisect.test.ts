import { renameSync, rmSync } from 'node:fs';
import path from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { cli } from '../helpers/cli.js';
import { temporaryFolder, writeFiles } from '../helpers/folders.js';
import { BREAKING_TEST, DAWN, ON_REAL_PAIR, RELEASE, matrix, realLibrary } from '../helpers/real.js';

/** A folder with the results of one known break. */
async function withBreak() {
  const cwd = temporaryFolder({ 'suite/breaks.hlsl': BREAKING_TEST });
  expect((await matrix(cwd, [...ON_REAL_PAIR, '--suite', 'suite', '--accept'])).exitCode).toBe(0);
  return { cwd, bisect: (...args) => cli(['bisect', 'backcompat-results', ...args], { cwd }) };
}

test('among compilers, it names the first bad one, a range, or the end that is wrong', async () => {
  const { cwd, bisect } = await withBreak();
  const among = (...names) => bisect(...names.flatMap((name) => ['--dxc', name]));
  const found = await among(RELEASE, DAWN);
  expect(found.stdout).toContain(`\nFirst bad: ${DAWN}\n`);
  expect(found.stdout).toMatch(/\| 1\.8\.2502 +\| good +\| its own validator rejects the shader too/);
  expect(found.exitCode).toBe(0);
  // Only GitHub has this compiler.
  expect(await among(RELEASE, '1.9.2602', DAWN)).toMatchObject({
    exitCode: 3,
    stdout: expect.stringContaining(`one of: 1.9.2602 and ${DAWN}`),
  });
  expect(await among(DAWN, RELEASE)).toMatchObject({ exitCode: 2, stdout: expect.stringContaining('already bad') });
  expect(await bisect()).toMatchObject({ exitCode: 3, stdout: expect.stringContaining(`Last good: ${RELEASE}`) });

  for (const [args, cause] of [
    [['--cause', 'nothing'], /Their causes are: rule\//],
    [['--dxc', DAWN], /at least twice/],
    [['--repo', '.'], /also needs --good, --bad, --build/],
    [['--repo', 'suite', '--good', 'a', '--bad', 'b', '--build', 'true'], /not a git repository/],
  ])
    expect(await bisect(...args)).toMatchObject({ exitCode: 2, stderr: expect.stringMatching(cause) });

  renameSync(path.join(cwd, 'suite'), path.join(cwd, 'moved'));
  expect(await among(RELEASE, DAWN)).toMatchObject({
    exitCode: 2,
    stderr: expect.stringMatching(/not on this machine[^]*--root/),
  });
  expect((await bisect('--dxc', RELEASE, '--dxc', DAWN, '--root', 'moved')).exitCode).toBe(0);
});

const BUILD_STEP = `const fs = require('node:fs');
const library = JSON.parse(fs.readFileSync('choice.json', 'utf8')).library;
if (!library) throw new Error('This commit is broken.');
fs.mkdirSync('out', { recursive: true });
fs.writeFileSync('out/dxcompiler.dll', fs.readFileSync(library));
`;

test("over commits, it skips one that does not build, and leaves the user's checkout as it was", async ({ skip }) => {
  skip(process.platform === 'win32' && (await execa('git', ['--version'], { reject: false })).failed, 'It needs git.');
  const { bisect } = await withBreak();
  const repo = temporaryFolder({ 'build.cjs': BUILD_STEP });
  const git = async (...args) =>
    (await execa('git', ['-c', 'user.name=t', '-c', 'user.email=t@example.com', ...args], { cwd: repo })).stdout;
  await git('init');
  const [old, current] = [await realLibrary(RELEASE), await realLibrary(DAWN)];
  const commits = [];
  for (const [place, library] of [old, old, null, null, old, current, null, current].entries()) {
    writeFiles(repo, { 'choice.json': JSON.stringify({ library, place }) });
    await git('add', '.');
    await git('commit', '-m', `Change ${place}`);
    commits.push(await git('rev-parse', 'HEAD'));
  }
  writeFiles(repo, { 'choice.json': 'an edit that is not committed', 'notes.txt': '' });
  const state = () =>
    Promise.all(
      [['status', '--porcelain', '--branch'], ['diff'], ['for-each-ref'], ['worktree', 'list']].map((args) =>
        git(...args),
      ),
    );
  const before = await state();
  const between = (good, bad) =>
    bisect('--repo', repo, '--good', good, '--bad', bad, '--build', 'node build.cjs', '--built', 'out');

  const found = await between(commits[0], 'HEAD');
  expect(found.stdout).toContain(`\nFirst bad: ${commits[5]}\nIts subject: Change 5\n`);
  expect(found.stdout).toMatch(/unknown +\| it does not build/);
  expect(found.exitCode).toBe(0);
  expect(await between(commits[5], 'HEAD')).toMatchObject({
    exitCode: 2,
    stdout: expect.stringContaining('already bad'),
  });
  expect(await between('nowhere', 'HEAD')).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('no commit "nowhere"'),
  });
  expect(await state()).toEqual(before);

  rmSync(path.join(repo, 'notes.txt'));
  await git('checkout', '--force', '--detach', commits[3]);
  writeFiles(repo, { 'choice.json': JSON.stringify({ library: current }) });
  await git('commit', '-am', 'After two that do not build');
  const range = await between(commits[1], 'HEAD');
  expect(range.stdout).toMatch(/one of: \w+ Change 2, \w+ Change 3 and \w+ After two/);
  expect(range.exitCode).toBe(3);
});
