import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseDxcArguments } from '../../harness/dxc/arguments.js';
import { tokenize } from '../../harness/reduce/hlsl/tokens.js';
import { rename } from '../../harness/reduce/rename.js';
import { Search, cached } from '../../harness/reduce/search.js';
import { shrink } from '../../harness/reduce/shrink.js';

const removeItems = (list) => ({ count: list.length, apply: (first, count) => list.toSpliced(first, count) });
const sizeOf = (list) => [list.length];
const upTo = (length) => Array.from({ length }, (_, index) => index);
const compile = (options, source) => ({
  options: parseDxcArguments(options.split(' '), '.').options,
  tokens: tokenize(source),
});

describe('the search', () => {
  it('finds a few needed items among thousands in few checks', async () => {
    let checks = 0;
    const isInteresting = async (list) => (checks++, [7, 1500, 4000].every((item) => list.includes(item)));
    const search = new Search(upTo(5000), { isInteresting, sizeOf, lanes: 1 });
    await search.run(removeItems, Infinity);
    expect(search.best).toEqual([7, 1500, 4000]);
    expect(checks).toBeLessThan(200);
  });

  it('gives the same result in any number of lanes, whichever answer comes first', async () => {
    const property = fc.asyncProperty(fc.func(fc.nat(9)), fc.integer({ min: 2, max: 9 }), async (luck, many) => {
      const isInteresting = async (list) => {
        for (let turn = luck('delay', list); turn > 0; turn--) await null;
        return luck(list) < 3;
      };
      const [alone, together] = [1, many].map((lanes) => new Search(upTo(30), { isInteresting, sizeOf, lanes }));
      await Promise.all([alone.exhaust([removeItems], []), together.exhaust([removeItems], [])]);
      expect(together.best).toEqual(alone.best);
    });
    await fc.assert(property, { seed: 12, numRuns: 50 });
  });

  it('keeps the best so far when it is stopped, without waiting for an answer', async () => {
    const stopper = new AbortController();
    const isInteresting = (list) => (list.length > 6 ? Promise.resolve(true) : new Promise(() => stopper.abort()));
    const search = new Search(upTo(10), { isInteresting, sizeOf, lanes: 1, signal: stopper.signal });
    await search.run(removeItems);
    expect(search.best).toEqual([3, 4, 5, 6, 7, 8, 9]);
  });

  it('asks once for each content', async () => {
    const asked = [];
    const ask = cached(async (list) => asked.push(list) > 0, String);
    await Promise.all([ask([1]), ask([2]), ask([1])]);
    expect(asked).toEqual([[1], [2]]);
  });
});

describe('a test case', () => {
  it('loses the libraries and options that are not needed', async () => {
    const libraries = [compile('-T lib_6_3', 'int other;'), compile('-T lib_6_3 -Od -Zi', 'int other; int needed;')];
    const isInteresting = async (link) =>
      link.libraries.some(
        ({ tokens, options }) => tokens.includes('needed') && options.some(({ name }) => name === 'Od'),
      );
    const best = await shrink({ options: [], libraries }, { isInteresting, lanes: 2 });
    expect(best.libraries).toEqual([compile('-T lib_6_3 -Od', 'needed')]);
  });

  it('is renamed alike in code, strings and options, but for the words that matter', async () => {
    const source = 'int Vital; void Hélper(); [func("Hélper;Gone")] void Entry(int p : SECRET3) { sin(Vital); }';
    const isInteresting = async ({ tokens }) => ['func', 'sin', 'Vital'].every((word) => tokens.includes(word));
    const renamed = await rename(compile('-T hs_6_0 -E Entry -exports Alias=Hélper', source), {
      isInteresting,
      lanes: 2,
    });
    expect(renamed).toEqual({
      testCase: compile(
        '-T hs_6_0 -exports e=a',
        'int Vital; void a(); [func("a;b")] void main(int c : d) { sin(Vital); }',
      ),
      kept: ['Vital'],
      isComplete: true,
    });
  });
});
