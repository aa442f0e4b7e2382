import { describe, expect, it } from 'vitest';
import { compare } from '../../harness/results/compare.js';
import { countPairs } from '../../harness/results/counts.js';
import { STATUSES } from '../../harness/results/schema.js';
import { judge } from '../../harness/results/verdict.js';
import { broken, pass, proved, resultsOf, skipped, unavailable } from './fixtures.js';

const missing = [unavailable('1.6.2112')];
const unproved = [unavailable('1.6.2112', { state: 'unproved' })];
const lone = { count: 2, present: [1] };
const status = (name) => [pass('ok'), pass('a', '1.8.2502', { status: name })];

describe('the verdict', () => {
  it.each([
    ['everything passed', 0, [pass('a')], {}],
    ['a break', 1, [broken('a')], {}],
    ...['XPASS', 'UNRESOLVED', 'TIMEOUT', 'CRASH'].map((name) => [name, 1, status(name), {}]),
    ...['XFAIL', 'UNSUPPORTED'].map((name) => [name, 0, status(name), {}]),
    ['an unavailable pair', 3, [pass('a')], { missing }],
    ['an unproved pair', 3, [pass('a')], { missing: unproved }],
    ['a pair that passed without validating', 3, [pass('a'), pass('a', '1.7.2308', { validated: false })], {}],
    ['a pair with no cell', 3, [pass('a')], { missing: [proved('1.6.2112')] }],
    ['no pair', 3, [], { allowMissing: true }],
    ['a break and an unavailable pair', 1, [broken('a')], { missing }],
    ['an interruption and a break', 130, [broken('a')], { interrupted: true }],
    ['a missing pair that is allowed', 0, [pass('a')], { missing, allowMissing: true }],
    [
      'no release at all, though allowed',
      3,
      [pass('a', 'internal'), pass('a', 'current')],
      { missing, allowMissing: true },
    ],
    [
      'a release that validated nothing, though allowed',
      3,
      [pass('a', 'internal'), skipped('a')],
      { allowMissing: true },
    ],
    ['only internal asked for', 0, [pass('a', 'internal')], { allowMissing: true }],
    ['a lone shard that validated nothing', 0, [skipped('a')], { shards: lone }],
    ['a lone shard with an unavailable pair', 3, [pass('a')], { shards: lone, missing }],
    ['the only shard, which validated nothing', 3, [skipped('a')], { shards: { count: 1, present: [1] } }],
    ['a merge that lacks a shard', 3, [pass('a')], { shards: { ...lone, merged: true } }],
  ])('for %s is %i', (_, exitStatus, cells, more) => {
    expect(judge(resultsOf(cells, more)).exitStatus).toBe(exitStatus);
  });

  it('says what broke, where, and what was not tested', () => {
    const known = broken('c', '1.8.2502', { status: 'XFAIL', known: { reason: 'r' } });
    const cells = [
      broken('a'),
      broken('a', '1.7.2308'),
      broken('b', 'internal', { finding: 'fails-everywhere' }),
      known,
    ];
    expect(judge(resultsOf(cells, { missing })).sentence).toBe(
      'Failed: 2 breaks on 1.8.2502 and 1.7.2308, and 1 other failure. Validator 1.8.2502 saw 2 of 2 tests; 1.7.2308 and internal saw 1 of 1 test. Not tested: 1.6.2112. Known breaks: 1.',
    );
  });

  it('names the releases that an allowed pass left out', () => {
    expect(judge(resultsOf([pass('a')], { missing, allowMissing: true })).sentence).toBe(
      'Passed: no unexpected failure on 1.8.2502, with 1 validated pass. Validator 1.8.2502 saw 1 of 1 test. Not tested: 1.6.2112.',
    );
  });

  it('fails only for new failures, given a baseline', () => {
    const baseline = resultsOf([broken('a'), pass('b')]);
    const against = (cells) => judge({ ...resultsOf(cells), comparison: compare(resultsOf(cells), baseline) });
    expect(against([broken('a'), pass('b')])).toMatchObject({
      exitStatus: 0,
      caveats: ['Validator 1.8.2502 saw 2 of 2 tests.', 'Failures that the baseline had too: 1.'],
    });
    expect(against([broken('a'), broken('b')])).toMatchObject({
      exitStatus: 1,
      headline: 'Failed: 1 new break on 1.8.2502.',
    });
    expect(against([pass('a'), skipped('b')]).caveats).toEqual([
      'Validator 1.8.2502 saw 1 of 2 tests.',
      'Fewer tests reach 1.8.2502 than in the baseline.',
    ]);
  });
});

describe('the counts', () => {
  it('add up, with an unavailable pair as not run', () => {
    const cells = [
      ...STATUSES.map((name) => pass(name, '1.8.2502', { status: name })),
      pass('b', '1.8.2502', { validated: false }),
    ];
    expect(countPairs(resultsOf(cells, { missing })).map(({ counts }) => counts)).toMatchObject([
      { passed: 2, validated: 1, failed: 5, expected: 1, unsupported: 1, notRun: 0, total: 9 },
      { passed: 0, notRun: 9, total: 9 },
    ]);
  });

  it('do not hold a pair to the tests that are only for others', () => {
    const [, release] = countPairs(resultsOf([pass('a', 'internal'), pass('b', 'internal'), pass('a')]));
    expect(release.counts).toMatchObject({ notRun: 0, total: 1 });
  });
});
