import { describe, expect, it } from 'vitest';
import { mergeResults, readAndMerge } from '../../harness/results/merge.js';
import { judge } from '../../harness/results/verdict.js';
import { temporaryFolder } from '../helpers/folders.js';
import { broken, onDay, pass, shardsOf } from './fixtures.js';

const good = (day, more) => onDay(day, [pass('a'), pass('b')], more);
const bad = (day, more) => onDay(day, [broken('a'), broken('b')], more);
const merge = (runs) => mergeResults(runs.map((results, index) => ({ file: `part-${index}`, results })));
const shard = (run, index) => shardsOf(run, 2)[index - 1];
const below = (run) => ({ 1: shard(run, 1), 2: shard(run, 2) });

function read(own, others, files = {}) {
  const entries = Object.entries({ '.': own, ...others }).map(([name, run]) => [
    `${name}/results.json`,
    JSON.stringify(run),
  ]);
  return readAndMerge([temporaryFolder({ ...Object.fromEntries(entries), ...files })]);
}

describe('a folder with results, and more below it', () => {
  it.each([
    ['newer shards that fail', 1, good(1), below(bad(2))],
    ['newer shards that pass', 0, bad(1), below(good(2))],
    ['older shards', 1, bad(2), below(good(1))],
    ['one newer shard', 3, good(1), { 1: shard(good(2), 1) }],
    ['one newer shard, and one older than its own run', 3, good(2), { 1: shard(good(3), 1), 2: shard(good(1), 2) }],
    ['a shard that was run again', 1, good(1), { 1: shard(good(1), 1), 2: shard(bad(2), 2) }],
    ['a shard that came late', 1, merge([shard(good(2), 1)]), { 1: shard(good(2), 1), 2: shard(bad(1), 2) }],
    ['the other shard of its run', 1, shard(bad(1), 1), { 2: shard(good(2), 2) }],
    ['an older baseline beside newer shards', 1, good(2), { ...below(bad(3)), baseline: good(1) }],
    ['a newer whole run', 1, good(1), { again: bad(2) }],
    ['a newer run of another command', 1, bad(1), { sweep: good(2, { command: 'sweep' }) }],
    ['a newer run of another suite', 1, bad(1), { other: good(2, { suite: { names: ['x'], digest: 'x', tests: 2 } }) }],
  ])('with %s exits %i', (_, exitStatus, own, others) => {
    expect(judge(read(own, others)).exitStatus).toBe(exitStatus);
  });

  it('keeps the comparison of results that were merged from those shards', () => {
    const comparison = { baselineStartedAt: good(1).startedAt, changes: [], validated: [] };
    expect(read(good(2, { comparison }), below(good(2)), { 'package.json': '{}' }).comparison).toEqual(comparison);
  });

  it('gives way to a later run that was saved beside a results.json which was held open', () => {
    const beside = (run, folder = '.') => ({ [`${folder}/results.20260302T020000.json`]: JSON.stringify(run) });
    expect(judge(read(good(1), {}, beside(bad(2)))).exitStatus).toBe(1);
    expect(judge(read(good(3), {}, beside(bad(2)))).exitStatus).toBe(0);
    expect(judge(read(good(1), below(good(1)), beside(shard(bad(2), 2), '2'))).exitStatus).toBe(1);
  });

  it('is refused when the newer run is narrower, or cannot be read', () => {
    expect(() => read(bad(1), { part: good(2, { filters: ['--filter a'] }) })).toThrow(/neither stands for the other/);
    expect(() => read(good(1), {}, { '1/results.json': '{' })).toThrow(/is damaged/);
  });
});

describe('shards of a sweep', () => {
  const part = (index, suite, more) => {
    const results = shard(good(1, { command: 'sweep', minValidated: 50, ...more }), index);
    return { ...results, suite: { ...results.suite, options: ['-D', 'A'], inputs: { 'x.hlsl': '1' }, ...suite } };
  };

  it.each([
    [{ options: ['-D', 'B'] }, {}, /different options \(-D A against -D B\)/],
    [{ options: undefined }, {}, /different options/],
    [{ inputs: { 'x.hlsl': '2' } }, {}, /different contents of x\.hlsl/],
    [{}, { minValidated: 0 }, /different values of --min-validated/],
  ])('do not merge across %j %j', (suite, more, error) => {
    expect(() => merge([part(1), part(2, suite, more)])).toThrow(error);
  });

  it('may each read files that the other does not', () => {
    expect(merge([part(1), part(2, { inputs: { 'y.hlsl': '2' } })]).suite.inputs).toEqual({
      'x.hlsl': '1',
      'y.hlsl': '2',
    });
  });
});
