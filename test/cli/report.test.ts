import { spawnSync } from 'node:child_process';
import { readFileSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { cli } from '../helpers/cli.js';
import { temporaryFolder } from '../helpers/folders.js';
import { broken, largeResults, onDay, pass, resultsOf, shardsOf } from '../results/fixtures.js';

const REPORTS = ['index.html', 'junit.xml', 'results.json', 'summary.md'];

function workspace(files) {
  const contents = Object.entries(files).map(([name, value]) => [
    name,
    typeof value === 'string' ? value : JSON.stringify(value),
  ]);
  const cwd = temporaryFolder(Object.fromEntries(contents));
  return {
    cwd,
    report: (args, options) => cli(['report', ...args], { cwd, ...options }),
    read: (name) => readFileSync(path.join(cwd, name), 'utf8'),
    list: (name) => readdirSync(path.join(cwd, name)).sort(),
  };
}

describe('report', () => {
  it('merges three shards into the unsharded run, and exits 3 for two of them', async () => {
    const whole = resultsOf(largeResults(200).cells.filter((cell) => !cell.test.match(/000(00|25)/)));
    const shards = shardsOf(whole, 3).map((shard, index) => [`shards/${index + 1}/results.json`, shard]);
    const { report, read, list } = workspace({ 'whole.json': whole, ...Object.fromEntries(shards) });
    const runs = await Promise.all([
      report(['whole.json', '--out', 'whole']),
      report(['shards', '--out', 'merged']),
      report(['shards/3', 'shards/1/results.json', '--allow-missing']),
    ]);
    expect(runs.map((run) => run.exitCode)).toEqual([0, 0, 3]);
    expect(list('merged')).toEqual(REPORTS);
    for (const name of REPORTS) expect(read(`merged/${name}`)).toBe(read(`whole/${name}`));
    expect(runs[2].stdout).toContain('Incomplete: shard 2 of 3 is missing.');
    expect(read('backcompat-results/index.html')).toContain('shard 2 of 3 is missing');
  });

  it('compares with the folder that it overwrites, and keeps the comparison in results.json', async () => {
    const { report, read } = workspace({
      'nights/1.json': onDay(1, [pass('a')]),
      'out/results.json': onDay(2, [broken('a')]),
      'tonight.json': onDay(3, [broken('a')]),
    });
    const first = await report(['tonight.json', '--baseline', 'out', '--history', 'nights', '--out', 'out']);
    expect(first).toMatchObject({ exitCode: 0, stdout: expect.stringContaining('1 test, since 2026-03-02\n') });
    expect((await report(['out', '--out', 'again'])).exitCode).toBe(0);
    for (const name of REPORTS) expect(read(`again/${name}`)).toBe(read(`out/${name}`));
  });

  it('annotates and adds to the step summary under GitHub Actions', async () => {
    const { cwd, report, read } = workspace({
      'sub/r.json': resultsOf([broken('a', '1.8.2502', { file: 'suites/a.hlsl', line: 4 })]),
      'step.md': 'Earlier.\n',
    });
    const env = { GITHUB_ACTIONS: 'true', GITHUB_WORKSPACE: cwd, GITHUB_STEP_SUMMARY: path.join(cwd, 'step.md') };
    const { exitCode, stdout } = await report(['r.json'], { cwd: path.join(cwd, 'sub'), env });
    expect(exitCode).toBe(1);
    expect(stdout).toContain('\n::error file=sub/suites/a.hlsl,line=4,');
    expect(read('step.md')).toBe(`Earlier.\n${read('sub/backcompat-results/summary.md')}`);
  });

  it("clears what a killed run left in --out, and nothing of the user's", async () => {
    const { pid } = spawnSync(process.execPath, ['--version']);
    const theirs = ['notes.txt', `notes.txt.${pid}-0123abcd.partial`, `junit.xml.${process.pid}-0123abcd.partial`];
    const left = [...theirs, `index.html.${pid}-0123abcd.partial`].map((name) => [`out/${name}`, 'x']);
    const { report, list } = workspace({ 'r.json': resultsOf([pass('a')]), ...Object.fromEntries(left) });
    expect((await report(['r.json', '--out', 'out'])).exitCode).toBe(0);
    expect((await report(['r.json', '--out', 'out'])).exitCode).toBe(0);
    expect(list('out')).toEqual([...REPORTS, ...theirs].sort());
  });

  it.each([
    [['r.json', '--out', 'site'], /index\.html was not written by dxc-backcompat/],
    [['r.json', '--out', 'r.json/below'], /r\.json is not a folder/],
    [['r.json', '--baseline', 'absent.json'], /absent\.json: it does not exist/],
    [['site'], /no results\.json in site/],
  ])('refuses %j and writes nothing', async (args, error) => {
    const { report, list, read } = workspace({ 'r.json': resultsOf([pass('a')]), 'site/index.html': 'Mine.' });
    expect(await report(args)).toMatchObject({ exitCode: 2, stderr: expect.stringMatching(error) });
    expect([list('.'), list('site'), read('site/index.html')]).toEqual([['r.json', 'site'], ['index.html'], 'Mine.']);
  });
});
