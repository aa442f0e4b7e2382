import { describe, expect, it } from 'vitest';
import { withBaseline } from '../../harness/results/baseline.js';
import { countPairs, standingOf } from '../../harness/results/counts.js';
import { findDisagreements } from '../../harness/results/disagreements.js';
import { endingOf } from '../../harness/results/ending.js';
import { mergeResults } from '../../harness/results/merge.js';
import { judge } from '../../harness/results/verdict.js';
import { broken, notReached, pass, resultsOf, skipped, unavailable, undecided } from './fixtures.js';

const OLD = '1.6.2112';
const NEW = '1.8.2502';
const sweepOf = (cells, more = {}) => resultsOf(cells, { command: 'sweep', minValidated: 50, ...more });
const oneOfThree = [pass('a'), notReached('b'), notReached('c')];
const timeout = (test) => broken(test, NEW, { status: 'TIMEOUT', failure: 'timed-out', validated: false });

describe('the ending of a cell that does not record one', () => {
  it.each([
    ['validated', { status: 'PASS' }],
    ['not-applicable', { status: 'PASS', validated: false }],
    ['validated', { status: 'XPASS', known: { reason: 'r' } }],
    ['failed', { status: 'XPASS' }],
    ['failed', { status: 'XFAIL' }],
    ['failed', { status: 'CRASH' }],
    ['not-reached', { status: 'UNSUPPORTED', validated: false }],
    ['undecided', { status: 'TIMEOUT' }],
  ])('is %s for %j', (ending, more) => {
    expect(endingOf(pass('a', NEW, more))).toBe(ending);
  });
});

describe('a sweep', () => {
  it.each([
    ['half of the shaders seen', 0, [pass('a'), notReached('b')], {}],
    ['a third seen', 3, oneOfThree, {}],
    ['a third seen, and --allow-missing', 3, oneOfThree, { allowMissing: true }],
    ['a third seen, and a threshold of 33', 0, oneOfThree, { minValidated: 33 }],
    ['a third seen, and a threshold of 0', 0, oneOfThree, { minValidated: 0 }],
    ['a third seen, and no stored threshold', 0, oneOfThree, { minValidated: undefined }],
    ['a third seen in a lone shard', 0, oneOfThree, { shards: { count: 2, present: [1] } }],
    ['a third seen on one pair of two', 3, [...oneOfThree, ...['a', 'b', 'c'].map((test) => pass(test, OLD))], {}],
    [
      'a third seen, and many variations',
      3,
      [...oneOfThree, ...['d', 'e'].map((test) => pass(test, NEW, { variation: '-Od' }))],
      {},
    ],
    [
      'a variation that was not reached',
      0,
      [pass('a'), notReached('b', NEW, { variation: '-Od' })],
      { minValidated: 100 },
    ],
    ['nothing seen, and a threshold of 0', 3, [notReached('a')], { minValidated: 0 }],
    ['most shaders not applicable', 0, [pass('a'), skipped('b'), skipped('c')], { minValidated: 100 }],
    ['a known break', 0, [broken('a', NEW, { status: 'XFAIL', known: { reason: 'r' } })], { minValidated: 100 }],
    ['an undecided shader', 3, [pass('a'), undecided('b')], { minValidated: 0, allowMissing: true }],
    ['an undecided shader in a lone shard', 3, [pass('a'), undecided('b')], { shards: { count: 2, present: [1] } }],
    ['an undecided shader behind a gate', 3, [pass('a'), undecided('b', NEW, { status: 'XFAIL', gate: 'g' })], {}],
    ['a hang', 1, [pass('a'), timeout('b')], {}],
    ['a release too old for every shader', 0, [skipped('a', OLD), pass('a')], {}],
    ['that, with only internal beside it', 3, [skipped('a', OLD), pass('a', 'internal')], {}],
    ['that, in a run', 3, [skipped('a', OLD), pass('a')], { command: 'run' }],
    ['that, seen with another compiler only', 3, [skipped('a', OLD), pass('a', NEW, { compiler: 'other' })], {}],
    ['a release that saw none for another reason', 3, [skipped('a', OLD, { why: 'unheard-of' }), pass('a')], {}],
    [
      'a compiler that did not start beside one that did',
      3,
      [pass('a')],
      { allowMissing: true, missing: [unavailable(NEW, { compiler: 'new' })] },
    ],
  ])('with %s exits %i', (_, exitStatus, cells, more) => {
    expect(judge(sweepOf(cells, more)).exitStatus).toBe(exitStatus);
  });

  it('is held to the threshold once its shards are merged', () => {
    const part = (index, cells) => ({ file: 'f', results: sweepOf(cells, { shards: { count: 2, present: [index] } }) });
    expect(judge(mergeResults([part(1, [pass('a')]), part(2, oneOfThree.slice(1))])).exitStatus).toBe(3);
  });

  it('names what was not reached, and the hint that helps most', () => {
    const hints = ['-D X', '-I inc', '-I inc'].map((hint, place) => notReached(`s${place}`, NEW, { hint }));
    const results = sweepOf([pass('a'), ...hints, skipped('z')]);
    expect(judge(results)).toMatchObject({
      sentence:
        'Incomplete: less than 50% of the shaders that apply reached 1.8.2502 (--min-validated); try -I inc. ' +
        'Validator 1.8.2502 saw 1 of 5 shaders. 3 shaders were not reached: s0, s1 and s2.',
      shortfalls: [{ seen: 1, due: 4, hint: '-I inc' }],
    });
    expect(countPairs(results).map(standingOf)).toEqual(['partial']);
  });

  it('counts variations only when a filter selected nothing else', () => {
    const varied = pass('a [-Od]', NEW, { variation: '-Od' });
    const seen = (tests, cells) =>
      judge(sweepOf(cells, { filters: ['--filter a'], suite: { names: [], digest: '', tests } }));
    expect(seen(0, [varied])).toMatchObject({ exitStatus: 0, sentence: expect.stringContaining('saw 1 of 1') });
    expect(seen(2, [pass('a'), varied]).sentence).toContain('saw 1 of 2');
  });

  it('says that a release which is too old saw none', () => {
    expect(judge(sweepOf([skipped('a', OLD), pass('a')])).caveats).toEqual([
      'Validator 1.6.2112 saw 0 of 1 shader; 1.8.2502 saw 1 of 1 shader.',
      '1.6.2112 is too old for every shader, and saw none.',
    ]);
  });

  it.each([
    [3, undecided('b')],
    [1, timeout('b')],
  ])('exits %i for a time-out that the baseline had too, and names it', (exitStatus, cell) => {
    const results = sweepOf([pass('a'), cell]);
    const verdict = judge(withBaseline(results, results, []));
    expect(verdict).toMatchObject({ exitStatus, isComplete: false });
    expect(verdict.sentence).toContain('1 shader is undecided, since time ran out: b.');
  });

  it("takes a lit test for a disagreement only when the control's own cell is a rejection", () => {
    const failed = (validator, failure) => broken('a', validator, { finding: 'fails-everywhere', failure });
    const given = (failure) => resultsOf([pass('a', OLD), failed(NEW, 'rejected'), failed('internal', failure)]);
    expect(['rejected', 'output-differs'].map((failure) => findDisagreements(given(failure)).length)).toEqual([1, 0]);
  });

  it("names a script's shader beside it", () => {
    const results = sweepOf([pass('a'), notReached('rays.rsp', NEW, { source: 'fx/rays.hlsl' })]);
    expect(judge(results).caveats).toContain('1 shader was not reached: rays.rsp (rays.hlsl).');
  });

  it('finds the shaders on which releases disagree', () => {
    const rejected = (test, validator) => notReached(test, validator, { why: 'rejected-by-control' });
    const cells = [pass('a', OLD), rejected('a'), rejected('b', OLD), rejected('b'), pass('c', OLD), broken('c')];
    expect(findDisagreements(sweepOf(cells))).toMatchObject([
      { test: 'a', acceptedBy: [OLD], rejectedBy: ['internal', NEW] },
    ]);
  });
});
