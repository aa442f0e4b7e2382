import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { withBaseline } from '../../harness/results/baseline.js';
import { countPairs } from '../../harness/results/counts.js';
import { faultsOf } from '../../harness/results/faults.js';
import { summariseRun } from '../../harness/results/history.js';
import { cellKey } from '../../harness/results/keys.js';
import { applyKnown, loadKnownFailures } from '../../harness/results/known.js';
import { mergeResults } from '../../harness/results/merge.js';
import { cellsToRerun, mergeRerun, shardOfResults } from '../../harness/results/rerun.js';
import { resultsSchema } from '../../harness/results/schema.js';
import { serialiseResults } from '../../harness/results/serialise.js';
import { triage } from '../../harness/results/triage.js';
import { judge } from '../../harness/results/verdict.js';
import { temporaryFolder } from '../helpers/folders.js';
import { FUZZ, broken, notReached, onDay, pass, shardsOf, skipped, unavailable, undecided } from './fixtures.js';

const saved = (results) => resultsSchema.parse(JSON.parse(serialiseResults(results)));
const merge = (runs) =>
  mergeResults(runs.map((results, index) => ({ file: `part-${index}`, results: saved(results) })));
const after = (baseline, results) => saved(withBaseline(results, baseline, baseline ? [summariseRun(baseline)] : []));
const rerunOf = (previous, cells, more) =>
  mergeRerun(previous, onDay(9, cells, { filters: ['--rerun-failed'], ...more }));

describe('a cell that gets no answer on one night', () => {
  const cellsOf = (compiler, b = broken) => [pass('a', '1.8.2502', { compiler }), b('b', '1.8.2502', { compiler })];
  const withoutB = (day, compiler) =>
    merge(shardsOf(onDay(day, cellsOf(compiler)), 2).filter(({ cells }) => cells[0].test === 'a'));

  it.each([
    ['its shard is lost', 3, withoutB],
    [
      'its pair is unavailable',
      3,
      (day, compiler) => onDay(day, [], { missing: [unavailable('1.8.2502', { compiler })] }),
    ],
    ['it is undecided', 3, (day, compiler) => onDay(day, cellsOf(compiler, undecided))],
    [
      'the run is interrupted',
      130,
      (day, compiler) => onDay(day, cellsOf(compiler).slice(0, 1), { interrupted: true }),
    ],
    [
      'a filter leaves it out',
      0,
      (day, compiler) => onDay(day, cellsOf(compiler).slice(0, 1), { filters: ['--filter a'] }),
    ],
  ])('keeps its last result when %s', (_, exitStatus, partial) => {
    const first = after(onDay(1, cellsOf('ci:1', pass)), onDay(2, cellsOf('ci:2')));
    const second = after(first, partial(3, 'ci:3'));
    const third = after(second, partial(4, 'ci:4'));
    const last = after(third, onDay(5, cellsOf('ci:5')));
    expect([first, second, third, last].map((night) => judge(night).exitStatus)).toEqual([
      1,
      exitStatus,
      exitStatus,
      0,
    ]);
    expect(third.carried).toContainEqual({ ...cellsOf('ci:4')[1], ranAt: first.startedAt });
    expect(countPairs(second)).toEqual(countPairs(partial(3, 'ci:3')));
    expect(triage(last)).toMatchObject([{ fresh: 0, onset: { since: first.startedAt, orEarlier: false } }]);
    expect(last.carried).toBeUndefined();
  });

  it('is not kept when a whole run no longer has its test', () => {
    expect(after(onDay(1, cellsOf('dxc')), onDay(2, [pass('a')])).carried).toBeUndefined();
  });
});

describe('a rerun', () => {
  const previous = onDay(1, [pass('a'), broken('b')]);

  it.each([
    ['passes', 0, [pass('b')]],
    ['no longer applies', 0, [skipped('b')]],
    ['is gone', 1, []],
    ['is not reached', 1, [notReached('b')]],
    ['is undecided', 1, [undecided('b')]],
  ])('in which the failure %s exits %i', (_, exitStatus, cells) => {
    expect(judge(rerunOf(previous, cells)).exitStatus).toBe(exitStatus);
  });

  it.each([
    [3, { missing: [unavailable('1.6.2112')] }],
    [3, { shards: { count: 2, present: [1], merged: true } }],
    [130, { interrupted: true }],
  ])('exits %i after a run with %j', (exitStatus, more) => {
    expect(judge(rerunOf(onDay(1, previous.cells, more), [pass('b')])).exitStatus).toBe(exitStatus);
  });

  it('can be finished after it was interrupted', () => {
    const stopped = rerunOf(previous, [], { interrupted: true });
    expect([stopped, rerunOf(stopped, [pass('b')])].map((run) => judge(run).exitStatus)).toEqual([130, 0]);
  });

  it('can be split into shards, and merged again', () => {
    const parts = [1, 2].map((index) => rerunOf(shardOfResults(previous, { index, count: 2 }), [pass('b')]));
    expect(judge(merge(parts))).toMatchObject({ exitStatus: 0, sentence: expect.stringContaining('saw 2 of 2') });
    expect(() => shardOfResults(parts[0], { index: 2, count: 2 })).toThrow(/hold shard 1 of 2, not 2\/2/);
  });

  it("may add to a sweep's options, and may not drop one", () => {
    const withOptions = (...options) => ({ suite: { ...previous.suite, options } });
    const swept = { ...previous, ...withOptions('-D', 'A') };
    expect(judge(rerunOf(swept, [pass('b')], withOptions('-D', 'A', '-I', 'inc'))).exitStatus).toBe(0);
    expect(() => rerunOf(swept, [pass('b')], withOptions())).toThrow(/were made with -D A/);
  });
});

// What a cell can be: a word, or the causes of its breaks.
const CAUSES = ['rule/one', 'rule/two', 'rule/known'];
const anyCauses = fc.shuffledSubarray(CAUSES, { minLength: 1 });
const anyState = fc.oneof(
  { weight: 12, arbitrary: fc.constant('pass') },
  { weight: 3, arbitrary: anyCauses },
  { weight: 1, arbitrary: fc.constantFrom('undecided', 'hang', 'not-reached') },
);
const PLACES = ['a', 'b', 'c'].flatMap((test) => ['1.7.2308', '1.8.2502'].map((validator) => ({ test, validator })));
const listOf = (item) => fc.array(item, { minLength: PLACES.length, maxLength: PLACES.length });
const anyNight = fc.record({
  // Undefined: the cell is as it was the night before.
  changes: listOf(fc.option(anyState, { nil: undefined, freq: 2 })),
  shards: fc.integer({ min: 1, max: 3 }),
  lost: fc.option(fc.nat(2), { nil: undefined, freq: 2 }),
  // Within a rerun, undefined: the cell's test was renamed.
  rerun: fc.option(listOf(fc.option(anyState, { nil: undefined, freq: 4 })), { nil: undefined, freq: 2 }),
  rerunsShards: fc.boolean(),
  allowMissing: fc.boolean(),
});

function cellOf({ test, validator }, state) {
  if (state === 'hang')
    return broken(test, validator, { status: 'TIMEOUT', failure: 'timed-out', cause: 'rule/known' });
  if (!Array.isArray(state)) return { pass, undecided, 'not-reached': notReached }[state](test, validator);
  const [first, ...otherBreaks] = state.map((cause) => ({ cause, failure: 'rejected', message: 'The same words.' }));
  return broken(test, validator, { ...first, otherBreaks });
}

/** The rule, stated apart from the product: what is known of a cell after it has been run, and perhaps run again. */
function expectedOf(state, again, isRerun) {
  const factsOf = (value) => ({
    causes: Array.isArray(value) ? value : [],
    isLate: value === 'hang' || value === 'undecided',
    hangs: value === 'hang',
  });
  const first = factsOf(state);
  const fails = first.hangs || first.causes.some((cause) => cause !== 'rule/known');
  if (!isRerun || !(fails || first.isLate) || again === undefined || again === 'not-reached') return first;
  return fails && factsOf(again).isLate ? { ...first, isLate: true } : factsOf(again);
}

it('never loses a break or excuses a time-out, over shards, reruns, merges and baselines', () => {
  const entry = { test: '*', compiler: '*', validator: '*', cause: 'rule/known', reason: 'Why.' };
  const folder = temporaryFolder({ 'known.yaml': JSON.stringify({ failures: [entry] }) });
  const known = loadKnownFailures([{ file: `${folder}/known.yaml`, prefix: '' }]);
  const cellsOf = (states) =>
    PLACES.flatMap((place, at) => (states[at] ? applyKnown(cellOf(place, states[at]), known) : []));
  const keys = PLACES.map((place) => cellKey({ compiler: 'dxc', ...place }));
  const statusesMet = new Set();

  function runNight(day, states, { shards, lost, rerun, rerunsShards, allowMissing }) {
    const whole = onDay(day, cellsOf(states), { command: 'sweep', minValidated: 0, allowMissing });
    const parts = shardsOf(whole, shards).filter((_, index) => shards === 1 || index !== lost);
    const again = (results) => {
      const wanted = new Set(rerun ? cellsToRerun(results).map(cellKey) : []);
      if (wanted.size === 0) return results;
      const cells = cellsOf(rerun).filter((cell) => wanted.has(cellKey(cell)));
      return mergeRerun(saved(results), { ...whole, cells, filters: ['--rerun-failed'] });
    };
    const ran = new Set(parts.flatMap(({ cells }) => cells.map(cellKey)));
    return { results: rerunsShards ? merge(parts.map(again)) : again(merge(parts)), ran };
  }

  const holds = (nights) => {
    let baseline;
    let states = PLACES.map(() => 'pass');
    const lastAnswers = new Map();
    for (const [index, night] of nights.entries()) {
      states = states.map((state, at) => night.changes[at] ?? state);
      const { results, ran } = runNight(index + 1, states, night);
      baseline = after(baseline, results);
      const cells = new Map(baseline.cells.map((cell) => [cellKey(cell), cell]));
      const carried = new Map(baseline.carried?.map((cell) => [cellKey(cell), cell]));
      const causesIn = (cell) =>
        (cell && cell.status !== 'TIMEOUT' ? faultsOf(cell).flatMap(({ cause }) => cause ?? []) : []).sort();
      let [isRed, isWhole] = [false, ran.size === PLACES.length];
      for (const [at, key] of keys.entries()) {
        const facts = ran.has(key) ? expectedOf(states[at], night.rerun?.[at], night.rerun !== undefined) : undefined;
        const old = lastAnswers.get(key) ?? [];
        if (!facts || facts.isLate) expect(causesIn(carried.get(key))).toEqual(old.toSorted());
        if (!facts) continue;
        expect(causesIn(cells.get(key))).toEqual(facts.causes.toSorted());
        const counts = (cause) => cause !== 'rule/known' && (facts.isLate || !old.includes(cause));
        isRed ||= facts.hangs || facts.causes.some(counts);
        isWhole &&= !facts.isLate;
        if (!facts.isLate) lastAnswers.set(key, facts.causes);
      }
      const { exitStatus, gaps } = judge(baseline);
      // A pair that happened to see nothing has a rule of its own.
      if (isRed || !isWhole || gaps.length === 0) expect(exitStatus).toBe(isRed ? 1 : isWhole ? 0 : 3);
      statusesMet.add(exitStatus);
    }
  };
  fc.assert(fc.property(fc.array(anyNight, { minLength: 2, maxLength: 5 }), holds), {
    ...FUZZ,
    numRuns: FUZZ.numRuns * 3,
  });
  expect([...statusesMet].sort()).toEqual([0, 1, 3]);
});
