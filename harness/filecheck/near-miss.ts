import { distance } from 'fastest-levenshtein';

const LOOKED_AT = 4096;
const LONGEST_EXAMPLE = 256;
const WORST_SCORE = 50;
const COST_OF_A_LINE = 0.01;

/** Where the start of `text` looks most like a pattern that was not found. */
export function findNearMiss(pattern: string, text: string): number | undefined {
  const example = pattern.slice(0, LONGEST_EXAMPLE);
  let best: number | undefined;
  let bestScore = WORST_SCORE;
  let lines = 0;
  for (let offset = 0; offset < Math.min(text.length, LOOKED_AT); offset++) {
    const character = text[offset];
    if (character === '\n') lines++;
    if (character === ' ' || character === '\t') continue;
    const [candidate = ''] = text.slice(offset, offset + example.length).split('\n', 1);
    if (example.length - candidate.length >= bestScore) continue;
    const score = distance(candidate, example) + lines * COST_OF_A_LINE;
    if (score < bestScore) [best, bestScore] = [offset, score];
  }
  return best;
}
