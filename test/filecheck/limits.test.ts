import { expect, test } from 'vitest';
import { BoundedCache } from '../../harness/support/bounded-cache.js';
import { check } from '../../harness/filecheck/check.js';
import { LIMITS } from '../../harness/support/limits.js';
import { run, runIn } from './run.js';

const nested = (depth) => `CHECK: {{${'('.repeat(depth - 1)}a${')'.repeat(depth - 1)}}}`;

test.each(['CHECK', 'CHECK-NOT'])('a %s that runs away is refused, not passed or failed', (directive) => {
  const checks = { name: 'slow.hlsl', text: `\n${directive}: [[V:[bc]]]{{(a+)+}}[[V]]` };
  const verdict = check(checks, { name: 'input', text: `b${'a'.repeat(200)}c` }, { patternMilliseconds: 20 });
  expect(verdict.exitCode).toBe(2);
  expect(verdict.diagnostics).toMatch(/^slow\.hlsl:2:\d+: error: this pattern took longer than the limit of 0\.02 s/);
});

test('without back-references, nested repetition does not run away', () => {
  expect(run('CHECK: {{(a+)+(a*)*[bc]}}', 'a'.repeat(50_000)).exitCode).toBe(1);
});

test('groups may nest up to the limit', () => {
  expect(run(nested(LIMITS.nestingDepth), 'a').exitCode).toBe(0);
  for (const depth of [LIMITS.nestingDepth + 1, 100_000]) {
    expect(run(nested(depth), 'a')).toMatchObject({ exitCode: 2, stderr: expect.stringContaining('nests groups') });
  }
});

test('bounds that multiply are refused before they are written out', () => {
  const { exitCode, stderr } = run('CHECK: {{((((a{255}){255}){255}){255})}}', 'a');
  expect(exitCode).toBe(2);
  expect(stderr).toContain('once its bounds are written out');
});

test('a long line exhausts no stack', () => {
  const word = 'ab'.repeat(50_000);
  expect(run('CHECK: <[[V:[ab]*]]=[[V]]>\nCHECK: {{^}}[[V]]', `<${word}=${word}>${word}`).exitCode).toBe(0);
});

test('a huge word in a response file is only an argument', () => {
  const files = { checks: 'CHECK: a', options: `-DV=${'x'.repeat(12_000_000)}` };
  expect(runIn(files, ['checks', '@options'], 'a').exitCode).toBe(0);
});

test('the cache remembers until it is full', () => {
  const cache = new BoundedCache(6);
  const answers = ['abc', 'def', 'abc', 'g', 'abc'].map((key, index) => cache.get(key, () => index));
  expect(answers).toEqual([0, 1, 0, 3, 4]);
});
