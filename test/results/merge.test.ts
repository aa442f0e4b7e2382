import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { countAll } from '../../harness/results/counts.js';
import { mergeResults } from '../../harness/results/merge.js';
import { serialiseResults, withSortedCells } from '../../harness/results/serialise.js';
import { parseShard, selectShard } from '../../harness/results/shard.js';
import { judge } from '../../harness/results/verdict.js';
import { InputError } from '../../harness/support/errors.js';
import {
  FUZZ,
  broken,
  compiler,
  largeResults,
  pass,
  proved,
  resultsOf,
  shardsOf,
  skipped,
  unavailable,
} from './fixtures.js';

const merge = (runs) => mergeResults(runs.map((results, index) => ({ file: `part-${index}`, results })));
const range = (length) => Array.from({ length }, (_, index) => index);

const anyRun = fc
  .array(fc.array(fc.constantFrom(pass, pass, broken, skipped), { minLength: 4, maxLength: 4 }), {
    minLength: 1,
    maxLength: 30,
  })
  .chain((rows) =>
    fc
      .integer({ min: 1, max: 4 })
      .map((pairs) =>
        resultsOf(
          rows.flatMap((row, test) => row.slice(0, pairs).map((make, pair) => make(`${test}.hlsl`, `1.${9 - pair}.0`))),
        ),
      ),
  );

describe('shards', () => {
  it('are written I/N', () => {
    expect(parseShard('2/3')).toEqual({ index: 2, count: 3 });
  });

  it.each(['0/3', '4/3', '1/0', '1', '1/2/3', '-1/2', '1.5/2', '', '1/99999999999999999999'])('are not %j', (text) => {
    expect(() => parseShard(text)).toThrow(InputError);
  });

  it('hold every item once, and differ in size by one at most', () => {
    fc.assert(
      fc.property(fc.nat(300), fc.integer({ min: 1, max: 20 }), (length, count) => {
        const shards = range(count).map((index) => selectShard(range(length), { index: index + 1, count }));
        const sizes = shards.map((shard) => shard.length);
        expect(shards.flat().sort((left, right) => left - right)).toEqual(range(length));
        expect(Math.max(...sizes) - Math.min(...sizes)).toBeLessThanOrEqual(1);
      }),
      FUZZ,
    );
  });

  it('each get a fair part of every pair, however many pairs there are', () => {
    for (const [pairs, count] of range(16).flatMap((pairs) => range(7).map((count) => [pairs + 1, count + 2]))) {
      const items = range(100 * count * pairs).map((position) => position % pairs);
      const shard = selectShard(items, { index: 1, count });
      const shares = range(pairs).map((pair) => shard.filter((item) => item === pair).length);
      expect(Math.min(...shares), `${pairs} pairs on ${count} shards`).toBeGreaterThan(60);
    }
  });
});

describe('merging', () => {
  const withShards = fc
    .tuple(anyRun, fc.integer({ min: 2, max: 7 }))
    .chain(([whole, count]) =>
      fc.tuple(fc.constant(whole), fc.shuffledSubarray(shardsOf(whole, count), { minLength: count })),
    );

  it('gives the unsharded run, in any order and in stages', () => {
    fc.assert(
      fc.property(withShards, ([whole, [first, ...rest]]) => {
        const expected = serialiseResults(withSortedCells(whole));
        expect(serialiseResults(merge([first, ...rest]))).toBe(expected);
        expect(serialiseResults(merge([merge(rest), first]))).toBe(expected);
      }),
      FUZZ,
    );
  });

  it('never passes with a shard missing, and counts its cells as not run', () => {
    fc.assert(
      fc.property(withShards, ([whole, [lost, ...rest]]) => {
        const merged = { ...merge(rest), allowMissing: true };
        const verdict = judge(merged);
        expect(verdict.exitStatus).toBe(merged.cells.some((cell) => cell.status === 'FAIL') ? 1 : 3);
        expect(verdict.sentence).toContain(`hard ${lost.shards.present[0]} of ${lost.shards.count} is missing`);
        expect(countAll(merged)).toMatchObject({ notRun: lost.cells.length, total: whole.cells.length });
      }),
      FUZZ,
    );
  });

  const [one, two] = shardsOf(largeResults(50), 2);
  const otherLibrary = { library: { path: '/elsewhere', sha256: 'other', source: 'import' } };

  it.each([
    [{ suite: { ...two.suite, digest: 'other' } }, /different suites/],
    [{ compilers: [compiler('dxc', { binaries: compiler('other').binaries })] }, /different binaries of dxc/],
    [{ pairs: two.pairs.with(1, proved('1.6.2112', otherLibrary)) }, /different binaries of validator 1\.6\.2112/],
    [{ pairs: [...two.pairs, unavailable('1.9.2609')] }, /different pairs/],
    [{ shards: { count: 3, present: [2] } }, /different numbers of shards/],
    [{ shards: undefined }, /different numbers of shards/],
    [{ filters: ['--filter a'] }, /different filters/],
    [{ command: 'sweep' }, /different commands/],
    [{ shards: one.shards }, /part-0 and part-1 cannot be merged: both hold shard 1/],
  ])('refuses a shard that differs (%#)', (difference, error) => {
    expect(() => merge([one, { ...two, ...difference }])).toThrow(error);
  });

  it('accepts the same binaries at other paths', () => {
    const moved = compiler('dxc', { binaries: [{ ...compiler().binaries[0], path: 'D:\\dxc' }] });
    expect(merge([one, { ...two, compilers: [moved] }]).cells).toHaveLength(50);
  });

  it('does not call a pair proved when one shard could not have it', () => {
    const cells = two.cells.filter((cell) => cell.validator !== '1.6.2112');
    const merged = merge([one, { ...two, cells, pairs: two.pairs.with(1, unavailable('1.6.2112')) }]);
    expect(merged.pairs[1]).toMatchObject({ state: 'unavailable', reason: 'In some shards: No source has 1.6.2112.' });
  });

  it('is interrupted when one shard was', () => {
    expect(judge(merge([one, { ...two, interrupted: true }])).exitStatus).toBe(130);
  });

  it('joins whole runs on different pairs, and refuses two of the same', () => {
    const first = resultsOf([pass('a', '1.8.2502')], { missing: [unavailable('1.6.2112')] });
    expect(judge(merge([first, resultsOf([pass('a', '1.6.2112')])])).exitStatus).toBe(0);
    expect(() => merge([first, first])).toThrow(/both hold a on 1\.8\.2502/);
  });
});
