import { describe, expect, it } from 'vitest';
import { compare } from '../../harness/results/compare.js';
import { NIGHTS_KEPT, buildHistory, summariseRun } from '../../harness/results/history.js';
import { FLAGS, RDAT, broken, derivatives, onDay, pass, resultsOf, skipped, unavailable } from './fixtures.js';

const passing = pass('a');
const failing = broken('a');
const known = { ...failing, status: 'XFAIL', known: { reason: 'r' } };
const saying = (message) => ({ ...failing, message });

function changes(before, now, more) {
  const results = resultsOf([pass('other'), ...now], more);
  return compare(results, resultsOf([pass('other'), ...before])).changes.map(({ change }) => change);
}

describe('comparing with a baseline', () => {
  it.each([
    ['a pass that now breaks', [passing], [failing], ['new']],
    ['an added test that breaks', [], [failing], ['new']],
    ['a skipped test that now breaks', [skipped('a')], [failing], ['new']],
    ['a break that lost its entry', [known], [failing], ['new']],
    ['a break with another message', [failing], [saying(FLAGS)], ['new']],
    ['a break with one more message', [failing], [saying(`${RDAT}\n${FLAGS}`)], ['new']],
    ['a break that now crashes', [failing], [{ ...failing, status: 'CRASH' }], ['new']],
    ['the same break under other names', [saying(derivatives('f'))], [saying(derivatives('g'))], ['still-failing']],
    ['a break that became known', [failing], [known], ['still-failing']],
    ['a break that passes', [failing], [passing], ['fixed']],
    ['a known break that passes', [known], [{ ...passing, status: 'XPASS', known: known.known }], ['fixed']],
    ['a break that avoids the validator', [failing], [{ ...passing, validated: false }], ['no-longer-validated']],
    ['a break that is skipped', [failing], [skipped('a')], ['newly-skipped']],
    ['an added test', [], [passing], ['added']],
    ['a removed test that failed', [failing], [], ['removed']],
    ['a known break', [known], [known], []],
    ['a test that stays skipped', [skipped('a')], [skipped('a')], []],
  ])('classes %s', (_, before, now, expected) => {
    expect(changes(before, now)).toEqual(expected);
  });

  it.each([{ filters: ['--filter other'] }, { interrupted: true }, { shards: { count: 2, present: [1] } }])(
    'takes nothing for removed after %j',
    (more) => {
      const comparison = compare(resultsOf([pass('other')], more), resultsOf([pass('other'), passing]));
      expect(comparison).toMatchObject({ changes: [], validated: [{ before: 1, now: 1 }] });
    },
  );

  it('shows a pair that can no longer be had as skipped, and its fall', () => {
    const comparison = compare(resultsOf([], { missing: [unavailable('1.8.2502')] }), resultsOf([passing]));
    expect(comparison).toMatchObject({ changes: [{ change: 'newly-skipped' }], validated: [{ before: 1, now: 0 }] });
  });

  it('follows a compiler that was renamed', () => {
    const by = (compiler) => resultsOf([{ ...failing, compiler }]);
    expect(compare(by('build-2'), by('build-1')).changes).toMatchObject([
      { compiler: 'build-2', change: 'still-failing' },
    ]);
  });
});

describe('the history', () => {
  function onset(...nights) {
    const { onsets } = buildHistory(onDay(20, [failing]), nights.map(summariseRun));
    return onsets
      .map(({ since, orEarlier }) => `${Number(since.slice(8, 10))}${orEarlier ? ' or earlier' : ''}`)
      .join();
  }

  it('finds the night on which a break began, in whatever order the nights come', () => {
    expect(onset(onDay(4, [failing]), onDay(1, [failing]), onDay(3, [known]), onDay(2, [passing]))).toBe('3');
    expect(onset(onDay(1, [passing]))).toBe('20');
    expect(onset(onDay(1, [saying(FLAGS)]), onDay(2, [failing]))).toBe('2');
    expect(onset(onDay(1, [failing]))).toBe('1 or earlier');
  });

  it('passes over nights that say nothing of the test', () => {
    const unavailableNight = onDay(3, [], { missing: [unavailable('1.8.2502')] });
    const interruptedNight = onDay(4, [pass('other')], { interrupted: true });
    expect(onset(onDay(1, [passing]), onDay(2, [failing]), unavailableNight, interruptedNight)).toBe('2');
  });

  it('is carried from each night to the next', () => {
    const last = [2, 3, 4, 5].reduce(
      (before, day) => {
        const results = onDay(day, [day < 3 ? passing : failing]);
        return { ...results, history: buildHistory(results, [summariseRun(before)]) };
      },
      onDay(1, [passing]),
    );
    expect(last.history.nights.map((night) => night.pairs[0].failed)).toEqual([0, 0, 1, 1]);
    expect(onset(last)).toBe('3');
  });

  it('leaves out this run, later ones and the oldest', () => {
    expect(
      buildHistory(onDay(2, [failing]), [onDay(2, [failing]), onDay(3, [passing])].map(summariseRun)),
    ).toBeUndefined();
    const many = Array.from({ length: 100 }, (_, day) =>
      resultsOf([passing], { startedAt: new Date(day * 864e5).toISOString() }),
    );
    const { nights } = buildHistory(onDay(1, [passing]), many.map(summariseRun));
    expect(nights.map((night) => night.startedAt)).toEqual(many.slice(-NIGHTS_KEPT).map((run) => run.startedAt));
  });
});
