import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findFirstBad } from '../../harness/bisect/search.js';

const ANSWERS = { g: 'good', b: 'bad', '?': 'unknown' };

async function search(history) {
  const asked = [];
  const conclusion = await findFirstBad(
    Array.from(history, (_, place) => place),
    async (place) => {
      asked.push(place);
      return ANSWERS[history[place]];
    },
  );
  return { conclusion, asked };
}

test.each([
  ['gb', { kind: 'narrowed', lastGood: 0, suspects: [1] }],
  ['?g?gb?b?', { kind: 'narrowed', lastGood: 3, suspects: [4] }],
  ['gg??bb', { kind: 'narrowed', lastGood: 1, suspects: [2, 3, 4] }],
  ['?bb', { kind: 'oldest-is-bad', oldest: 1 }],
  ['gg?', { kind: 'newest-is-good', newest: 1 }],
  ['??', { kind: 'no-answer' }],
])('%s', async (history, conclusion) => {
  expect((await search(history)).conclusion).toEqual(conclusion);
});

test('the suspects hold the first bad one and no other that answers, after few questions', async () => {
  const run = (letter) =>
    fc.array(fc.constantFrom(letter, letter, '?'), { maxLength: 40 }).map((letters) => letters.join(''));
  const property = fc.asyncProperty(run('g'), run('b'), async (before, after) => {
    const history = `g${before}${after}b`;
    const { conclusion, asked } = await search(history);
    const [lastGood, firstBad] = [history.lastIndexOf('g'), history.indexOf('b')];
    expect(conclusion).toEqual({
      kind: 'narrowed',
      lastGood,
      suspects: Array.from({ length: firstBad - lastGood }, (_, step) => lastGood + 1 + step),
    });
    expect(asked.slice(0, 2)).toEqual([0, history.length - 1]);
    expect(new Set(asked).size).toBe(asked.length);
    expect(asked.filter((place) => history[place] !== '?').length).toBeLessThanOrEqual(
      2 + 2 * Math.log2(history.length),
    );
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
});
