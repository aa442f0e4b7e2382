import { existsSync, readFileSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { expect, test, vi } from 'vitest';
import { cli } from '../helpers/cli.js';
import { temporaryFolder, writeFiles } from '../helpers/folders.js';
import { isRunning, processesUsing } from '../helpers/processes.js';
import { DAWN, ENDLESS, ON_REAL_PAIR, PASSING_TEST, PIXEL } from '../helpers/real.js';
import { TIME_FOR_STAND_IN, matrix, standInCompiler } from '../helpers/real.js';

const ON_SUITE = [...ON_REAL_PAIR, '--suite', 'suite'];
const PATIENTLY = { timeout: 120_000, interval: 50 };

function workspace(files) {
  const [cwd, temporary] = [temporaryFolder(files), temporaryFolder()];
  const options = { cwd, env: { TMPDIR: temporary, TEMP: temporary, TMP: temporary } };
  const leftovers = () => [
    ...readdirSync(temporary).filter((name) => name.startsWith('dxc-backcompat')),
    ...processesUsing(temporary),
  ];
  return { cwd, options, leftovers };
}

/** Starts a run whose second test never ends, and waits until it is in that test. */
async function stuckRun() {
  const endless = `// RUN: %dxc -T cs_6_0 %s\n${ENDLESS}`;
  const place = workspace({ 'suite/a.hlsl': PASSING_TEST, 'suite/b.hlsl': endless });
  const running = cli([...ON_SUITE, '-j', '1'], place.options);
  await new Promise((resolve) => running.stderr.on('data', (text) => String(text).includes('a.hlsl') && resolve()));
  return { ...place, running };
}

test('a compiler that crashes, hangs or floods its output costs one cell each, and leaves nothing', async () => {
  const names = ['crashes', 'floods', 'hangs', 'works'];
  const { cwd, options, leftovers } = workspace(
    Object.fromEntries(names.map((name) => [`suite/${name}.hlsl`, PASSING_TEST])),
  );
  const args = ['internal', '--dxc', standInCompiler(), '--suite', 'suite', '--timeout', TIME_FOR_STAND_IN];
  const { results, cell } = await matrix(cwd, args, options);
  expect(results.cells.map(({ status }) => status)).toEqual(['CRASH', 'CRASH', 'TIMEOUT', 'PASS']);
  expect(cell('floods.hlsl', 'internal').message).toContain('more than the limit');
  expect(JSON.stringify(results).length).toBeLessThan(50_000);
  const pids = readFileSync(path.join(cwd, 'suite/hangs.hlsl.pids'), 'utf8').split(' ');
  await vi.waitFor(() => expect([...pids.filter(isRunning), ...leftovers()]).toEqual([]), PATIENTLY);
});

// Node cannot send Ctrl-C on Windows.
test.skipIf(process.platform === 'win32')('Ctrl-C writes the results so far, marked, and leaves nothing', async () => {
  const { cwd, running, leftovers } = await stuckRun();
  running.kill('SIGINT');
  expect((await running).exitCode).toBe(130);
  const results = JSON.parse(readFileSync(path.join(cwd, 'backcompat-results/results.json'), 'utf8'));
  expect(results).toMatchObject({ interrupted: true, cells: [{ test: 'a.hlsl', status: 'PASS' }] });
  await vi.waitFor(() => expect(leftovers()).toEqual([]), PATIENTLY);
});

test('the run after a hard kill clears what that left', async () => {
  const { cwd, options, running, leftovers } = await stuckRun();
  running.kill('SIGKILL');
  await running;
  expect(leftovers()).not.toEqual([]);
  expect(existsSync(path.join(cwd, 'backcompat-results/results.json'))).toBe(false);
  writeFiles(cwd, { 'suite/b.hlsl': PASSING_TEST });
  expect((await cli(ON_SUITE, options)).exitCode).toBe(0);
  await vi.waitFor(() => expect(leftovers()).toEqual([]), PATIENTLY);
});

test('two runs at once both succeed, into one folder, whose other files stay', async () => {
  const { cwd, options, leftovers } = workspace({
    'suite/a.hlsl': PASSING_TEST,
    'backcompat-results/notes.txt': 'mine',
  });
  const runs = await Promise.all([matrix(cwd, ON_SUITE, options), matrix(cwd, ON_SUITE, options)]);
  expect(runs.map(({ exitCode, results }) => [exitCode, results.cells.length])).toEqual([
    [0, 1],
    [0, 1],
  ]);
  expect(readFileSync(path.join(cwd, 'backcompat-results/notes.txt'), 'utf8')).toBe('mine');
  await vi.waitFor(() => expect(leftovers()).toEqual([]), PATIENTLY);
});

test('a temporary folder that cannot be used is named, with no stack trace', async () => {
  const { cwd } = workspace({ 'suite/a.hlsl': PASSING_TEST });
  const absent = path.join(cwd, 'absent');
  const { exitCode, all } = await cli(ON_SUITE, { cwd, env: { TMPDIR: absent, TEMP: absent, TMP: absent } });
  expect(all).toMatch(/temporary folder[^]*absent[^]*TMPDIR/);
  expect(exitCode).toBe(3);
});

test.each([
  ['a compiler that it had begun to start', standInCompiler],
  ['a compiler that it would have to download', () => DAWN],
])('a sweep that refuses its input leaves no trace of %s', async (_, compiler) => {
  const { cwd, options, leftovers } = workspace({ 'shaders/blur_ps.hlsl': PIXEL });
  const args = ['sweep', 'shaders', '--filter', 'nothing', '--dxc', compiler(), '--cache', 'cache'];
  expect(await cli(args, options)).toMatchObject({ exitCode: 2, all: expect.stringMatching(/^error: None of the/) });
  expect([leftovers(), readdirSync(cwd)]).toEqual([[], ['shaders']]);
});

test('a sweep reports a compiler that failed while the shaders were being read', async () => {
  const { cwd, options, leftovers } = workspace({ 'shaders/blur_ps.hlsl': PIXEL, dxc: 'no program' });
  const run = await matrix(cwd, ['sweep', 'shaders', '--validators', 'internal', '--dxc', './dxc'], options);
  expect(run.results.pairs).toMatchObject([
    { state: 'unavailable', reason: expect.stringContaining(path.join(cwd, 'dxc')) },
  ]);
  expect([run.exitCode, leftovers()]).toEqual([3, []]);
});
