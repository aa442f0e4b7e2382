import { readFileSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { holds } from '../../harness/corpus/plain/preprocessor/condition.js';
import { piecesOf, tokensOf } from '../../harness/corpus/plain/preprocessor/lexer.js';
import { preprocess } from '../../harness/corpus/plain/preprocessor/preprocess.js';
import { cli } from '../helpers/cli.js';
import { temporaryFolder } from '../helpers/folders.js';
import { DAWN } from '../helpers/real.js';
import { FUZZ, PIXEL, sweepOf } from './sweep-of.js';

function tokensAfter(text, headers = {}) {
  const open = ({ spelling }) => headers[spelling] && { file: spelling, pieces: headers[spelling] };
  const includer = { open, has: (include) => Boolean(open(include)) };
  return preprocess([{ file: 'a', pieces: piecesOf(text) }], includer).stretches.flat();
}

const { expression } = fc.letrec((tie) => ({
  expression: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom('0', '1', '7', '0x10', '010', 'N', 'UNSET', 'defined N', 'defined(UNSET)'),
    fc.tuple(fc.constantFrom('!', '-', '~'), tie('expression')).map(([sign, value]) => `${sign} (${value})`),
    fc
      .tuple(tie('expression'), fc.constantFrom(...'|| && | ^ & == != < > <= >= + - *'.split(' ')), tie('expression'))
      .map((parts) => parts.join(' ')),
    fc.tuple(tie('expression'), tie('expression'), tie('expression')).map(([a, b, c]) => `(${a} ? ${b} : ${c})`),
  ),
}));

const words = (atoms) => fc.array(fc.constantFrom(...atoms), { maxLength: 5 }).map((list) => list.join(' '));
const CALLS = ['A', 'B', 'F', 'q', 'F(A)', 'F(F(q))', 'G(A, B)', 'G(, q)', 'G(F(B), q (q, q))', 'V(q, A, B)'];
const program = fc
  .tuple(
    words(CALLS),
    words(CALLS),
    words([...CALLS, 'x', 'x', 'F(x)']),
    words(['A', 'x', 'y', 'F(y)', 'G(y, x)']),
    words([...CALLS, 'P(A, )', 'P(, B)', 'P(q, B)', 'F\n(B)']),
    expression,
  )
  .map(
    ([a, b, f, g, code, condition]) =>
      `#define A ${a}\n#define B ${b}\n#define F(x) ${f}\n#define G(x, y) ${g}\n${code} ;\n` +
      `#if ${condition}\nyes\n#elif N\nno\n#else\nnever\n#endif\n#undef A\n#undef B\n#undef F\n#undef G\nEND\n`,
  );

test("gives the tokens that the compiler's preprocessor gives", async () => {
  const start = '#define N 3\n#define P(x, y) x ## y\n#define V(x, ...) + (__VA_ARGS__) + x\n';
  const programs = fc.sample(program, FUZZ);
  const cwd = temporaryFolder({ 'a.hlsl': start + programs.join('') });
  await cli(['dxc', '--dxc', DAWN, '-P', '-Fi', 'a.i', 'a.hlsl'], { cwd, reject: true });
  const theirs = tokensOf(readFileSync(path.join(cwd, 'a.i'), 'utf8').replace(/^#.*/gm, ''));
  const ours = programs.map((text) => tokensAfter(start + text).join(' '));
  expect(ours).toEqual(theirs.join(' ').split(/(?<=END) /));
});

test('a shared header is expanded anew when a macro in it differs', () => {
  const headers = { h: piecesOf('#pragma once\nOUTER(1)') };
  const using = (defines) => tokensAfter(`${defines}\n#define H <h>\n#include H\n#include "h"`, headers).join(' ');
  const outer = '#define OUTER(x) INNER x\n';
  expect(['', outer, `${outer}#define INNER a`, outer].map(using)).toEqual([
    'OUTER ( 1 )',
    'INNER 1',
    'a 1',
    'INNER 1',
  ]);
});

test("a macro's arguments may hold directives", () => {
  expect(tokensAfter('#define F(x, y) y x\nF(a,\n#if __has_include("h")\nb\n#else\nc\n#endif\n)')).toEqual(['c', 'a']);
});

test.each(['1 / 0', '1 % 0', '(', ''])('the faulty condition %j does not hold', (text) => {
  expect(holds(tokensOf(text))).toBe(false);
});

test('any text gives cells or an include, and no exception', async () => {
  const pieces = [
    ...'( ) { } [ ] < > ; , : :: = ## # " /* */ // \\ struct typedef namespace template operator export main S M'.split(
      ' ',
    ),
    ...['\n', '\n#if ', '\n#else\n', '\n#endif\n', '\n#define M(S) ', '\n#define S ', '\n#include "0.hlsl"\n'],
    ...['[numthreads(1,1,1)]', '[shader("miss")]', ': SV_Target', 'struct S { S s; };', 'S main(S s)', PIXEL],
  ];
  const text = fc.array(fc.constantFrom(...pieces), { maxLength: 40, size: 'max' }).map((list) => list.join(' '));
  const files = Object.fromEntries(fc.sample(text, FUZZ).map((content, index) => [`${index}.hlsl`, content]));
  const { names, includes } = await sweepOf(files);
  const accounted = new Set([...names.map((name) => name.split(' ')[0]), ...includes]);
  expect([...accounted].sort()).toEqual(Object.keys(files).sort());
});

const chain = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');

test.each([
  ['4,000,000 tokens', { 'a.hlsl': `${chain(60, (n) => `#define M${n} M${n + 1} M${n + 1}`)}\nM0` }],
  ['4,000,000 tokens', { 'a.hlsl': `${chain(60, (n) => `#define M${n}(x) M${n + 1}(x##x)`)}\nM0(a)` }],
  ['64 nested macro calls', { 'a.hlsl': `#define F(x) x\n${'F('.repeat(5000)}${')'.repeat(5000)}` }],
  ['64 levels in a condition', { 'a.hlsl': `#if ${'('.repeat(100_000)}` }],
  ['200 nested includes', { 'a.hlsl': '#include "a.hlsl"' }],
  [
    '20,000 includes',
    {
      'a.hlsl': '#include "0.h"',
      ...Object.fromEntries([...Array(40).keys()].map((n) => [`${n}.h`, `#include "${n + 1}.h"\n`.repeat(2)])),
      '40.h': '',
    },
  ],
])('a source past the limit of %s is refused', async (limit, files) => {
  expect((await sweepOf(files)).shaders).toMatchObject([{ why: 'unreadable', reason: expect.stringContaining(limit) }]);
});
