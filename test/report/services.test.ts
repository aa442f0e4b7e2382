import { existsSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { annotationsOf } from '../../harness/report/annotations.js';
import { withoutBuildErrors } from '../../harness/report/escape.js';
import { azureAnnotation, githubAnnotation } from '../../harness/report/logging-commands.js';
import { createProgress } from '../../harness/report/progress.js';
import { compare } from '../../harness/results/compare.js';
import { cli } from '../helpers/cli.js';
import { temporaryFolder } from '../helpers/folders.js';
import { ON_REAL_PAIR, PASSING_TEST } from '../helpers/real.js';
import { FUZZ, broken, notReached, pass, resultsOf } from '../results/fixtures.js';

const place = { file: 'suites/a.hlsl', line: 7 };
const levels = (results) => annotationsOf(results).map(({ level }) => level);

describe('annotations', () => {
  it('are one for each cause, on the failing line of its smallest shader', () => {
    const cells = [
      broken('big', '1.8.2502', { sourceBytes: 9 }),
      broken('a', '1.8.2502', { ...place, sourceBytes: 1 }),
    ];
    const [, ...rest] = annotationsOf(resultsOf(cells)).map(githubAnnotation);
    expect(rest).toEqual([
      expect.stringMatching(
        /^::error file=suites\/a\.hlsl,line=7,title=a::Break with dxc on 1\.8\.2502%0A.*RDAT.*Also: big/,
      ),
    ]);
  });

  it('are only warnings for causes that the baseline had', () => {
    const old = resultsOf([broken('a', '1.8.2502', { cause: 'old' })]);
    expect(levels({ ...old, comparison: compare(old, old) })).toEqual(['warning', 'notice']);
    const both = resultsOf([{ ...old.cells[0], otherBreaks: [{ cause: 'new' }] }]);
    expect(levels({ ...both, comparison: compare(both, old) })).toEqual(['error', 'error', 'warning']);
  });

  it('are at most ten of a level, the last of which counts the rest', () => {
    const many = resultsOf(
      Array.from({ length: 30 }, (_, index) => broken(`${index}`, '1.8.2502', { cause: `c${index}` })),
    );
    expect(levels(many)).toEqual(Array(10).fill('error'));
    expect(annotationsOf(many).at(-1).title).toBe('22 more causes');
    expect(levels({ ...many, comparison: compare(many, many) })).toEqual([...Array(10).fill('warning'), 'notice']);
  });

  it("are escaped as Azure's agent unescapes them", () => {
    const annotation = { level: 'error', title: 't', text: '50%0A;]\nb', file: 'a;b]=%.hlsl', line: 2 };
    expect(azureAnnotation(annotation)).toBe(
      '##vso[task.logissue type=error;sourcepath=a%3Bb%5D=%AZP25.hlsl;linenumber=2;]t: 50%AZP250A%3B%5D%0Ab\n',
    );
  });
});

describe('under a CI service', () => {
  it('a shard says nothing, and the report that merges it does', async () => {
    const cwd = temporaryFolder({ 'suite/a.hlsl': `${PASSING_TEST}// CHECK: absent`, 'suite/b.hlsl': PASSING_TEST });
    const summary = path.join(cwd, 'step.md');
    const env = { GITHUB_ACTIONS: 'true', GITHUB_STEP_SUMMARY: summary, TF_BUILD: 'True' };
    const shard = await cli([...ON_REAL_PAIR, '--suite', 'suite', '--shard', '1/2', '--out', 'one'], { cwd, env });
    expect(shard.stdout).toContain('only shard 1 of 2');
    expect(shard.all).not.toMatch(/^::|##vso/m);
    expect(existsSync(summary)).toBe(false);
    expect((await cli(['report', 'one'], { cwd, env })).stdout).toMatch(/^::error title=DXIL validators::/m);
    expect(existsSync(summary)).toBe(true);
  });

  it('Azure gets issues and the summary, and no command from a name', async () => {
    const cells = [broken('##vso[task.complete]a', '1.8.2502', place), notReached('##vso b')];
    const cwd = temporaryFolder({ 'r.json': JSON.stringify(resultsOf(cells)) });
    const commands = async (command) =>
      (await cli([command, 'r.json', '--out', 'out'], { cwd, env: { TF_BUILD: 'True' } })).all.match(
        /##vso[^\]\n]*\]?/g,
      );
    expect(await commands('report')).toEqual([
      '##vso[task.logissue type=error;]',
      `##vso[task.logissue type=error;sourcepath=${path.join(cwd, place.file)};linenumber=7;]`,
      '##vso[task.logissue type=warning;]',
      '##vso[task.uploadsummary]',
    ]);
    expect(await commands('signoff')).toEqual(['##vso[task.uploadsummary]']);
  });
});

describe('under MSBuild', () => {
  // Every line that MSBuild takes for an error has this in it: the word, perhaps a code, and a colon.
  const ERROR = /(^|[\s:])error( \s*[^: ]*)?\s*:/i;
  const errorsIn = (text) => text.split('\n').filter((line) => ERROR.test(line));
  const message = 'a.hlsl:2:11: error: no such thing\nC:\\a.hlsl(2,11): fatal error X3004: nor this';

  it('a run that passes prints no line that is taken for an error, and one that fails keeps them', async () => {
    const old = resultsOf([broken('a', '1.8.2502', { message }), notReached('b', '1.8.2502', { message }), pass('c')]);
    const cwd = temporaryFolder({ 'r.json': JSON.stringify(old) });
    const passing = await cli(['report', 'r.json', '--baseline', 'r.json'], { cwd, env: { TF_BUILD: 'True' } });
    expect(passing).toMatchObject({
      exitCode: 0,
      stdout: expect.stringContaining('a.hlsl:2:11: error - no such thing'),
    });
    expect(errorsIn(passing.all)).toEqual([]);
    expect((await cli(['report', 'r.json'], { cwd })).stdout).toContain('a.hlsl:2:11: error: no such thing');
  });

  it('nor does progress, which cannot know the verdict', () => {
    const stream = { text: '', write: (text) => (stream.text += text) };
    createProgress(stream).listener({ type: 'cell', cell: broken('a', '1.8.2502', { message }) });
    expect(stream.text).toContain('no such thing');
    expect(errorsIn(stream.text)).toEqual([]);
  });

  it('whatever the text', () => {
    const text = fc.array(fc.constantFrom('error', 'ERROR', ':', ' ', '\t', 'x', '-', '\n'), { size: 'medium' });
    const check = (parts) => expect(errorsIn(withoutBuildErrors(parts.join('')))).toEqual([]);
    fc.assert(
      fc.property(text, (parts) => void check(parts)),
      { ...FUZZ, numRuns: FUZZ.numRuns * 50 },
    );
  });
});
