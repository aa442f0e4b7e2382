import { expect, test } from 'vitest';
import { run } from './run.js';

test.each([
  ['// CHECK-LABLE: b', "Did you mean 'CHECK-LABEL:'?"],
  ['// CHECK-not: a', "Did you mean 'CHECK-NOT:'?"],
  ['; CHECK_NEXT: b', "Did you mean 'CHECK-NEXT:'?"],
  ['float x; // CHECKNEXT: b', "Did you mean 'CHECK-NEXT:'?"],
  ['// CHECK NEXT: b', "Did you mean 'CHECK-NEXT:'?"],
  ['// CHECK-SAME : b', "Did you mean 'CHECK-SAME:'?"],
  ['// CHECK : b', "Did you mean 'CHECK:'?"],
  ['// CHEKC: b', "Did you mean 'CHECK:'?"],
  ['// CHCK-DAG: b', "Did you mean 'CHECK-DAG:'?"],
  ['// CHECK-NEXT ret void', 'has no colon'],
  ['// CHECK-SAME; i32 0', 'has no colon'],
  ['// CHECK call void @f()', 'has no colon'],
  ['// CHECK-COUNT-3: b', "has no 'CHECK-COUNT-3:'"],
  ['// CHECK-EMPTY:', "has no 'CHECK-EMPTY:'"],
  ['// CHECK-DAG-NOT: a', "has no 'CHECK-DAG-NOT:'"],
  ['// CHECK-SAME{LITERAL}: [[b]]', 'has no {LITERAL}'],
  ['// CHECK-NOT: {{\\d+}}', "'\\d' matches the letter d. Write [0-9]"],
  ['// CHECK-NOT: [[V:x\\s]]', "'\\s' matches the letter s"],
  ['// CHECK-NOT: [[V]]', 'cannot fail: [[V]] is not defined'],
  ['// CHECK-NOT: [[@LIME]]', 'cannot fail: [[@LIME]] is not a valid expression'],
  ['// CHECK-NOT: {{(a)\\1}}', 'cannot fail: as one regex it is invalid'],
  ['// CHECK-NOT: [[V:a]] {{b|c}} [[V]]', 'cannot match past |'],
])('%s draws a warning and still passes', (line, text) => {
  const { exitCode, stderr, warnings } = run(`// CHECK: a\n${line}\n`, 'a a 1');
  expect({ exitCode, stderr }).toEqual({ exitCode: 0, stderr: '' });
  expect(warnings).toEqual([expect.stringMatching(/^test\.hlsl:2: /)]);
  expect(warnings[0]).toContain(text);
});

test.each([
  '// Check: the load is folded',
  '// CHECK that the load is folded',
  '// CHECK-NEXT would be too strict here',
  '// We avoid CHECK-COUNT-2: it is ignored',
  '// XCHECK: off\n// xHECK: off\n// CHECKX: off',
  '// CHECK2: b\n// CHECK-DXIL: b\n// CHECK-DXIL-NOT: b',
  '// RUN: FileCheck %s -check-prefixes=CHECK-NO,CHCK\n// CHECK-NO: b\n// CHCK-NEXT: b',
  '// OTHER-LABLE: b',
  '// CHECK-NOT: C:\\dir {{\\\\d \\. [\\w]}}',
  '// CHECK-NOT: b // CHECK-EMPTY:',
  '// CHECK-NOT: x[[V]]\n// CHECK: [[V:1]]',
  '// CHECK-NOT: [[V:b]] [[V]] {{b|c}}',
])('%j draws none', (lines) => {
  expect(run(`// CHECK: a\n${lines}\n`, 'a 1')).toMatchObject({ exitCode: 0, warnings: [] });
});

test('a variable from the command line is defined', () => {
  expect(run('CHECK-NOT: [[V]]', 'a', '-DV=b').warnings).toEqual([]);
});

test('an unused prefix is shown at the command that gives it', () => {
  const checks = '\n// RUN: FileCheck %s --check-prefixes=PS,VS\n// PS: a\n';
  expect(run(checks, 'a', '--check-prefixes=PS,VS')).toMatchObject({
    exitCode: 0,
    warnings: ["test.hlsl:2: the prefix 'VS' is given, but no directive uses it"],
  });
});

test('a sibling prefix is no misspelling', () => {
  expect(run('CHECKVS: a\nCHECKPS: b', 'a', '-check-prefix=CHECKVS').warnings).toEqual([]);
});

test('a file whose only directive is misspelt is refused, and told why', () => {
  expect(run('CHECK-LABLE: a', 'a')).toMatchObject({ exitCode: 2, warnings: [expect.stringContaining('LABLE')] });
});

test('an implicit NOT is warned of once', () => {
  expect(run('CHECK: a\nCHECK: b', 'a b', '-implicit-check-not=[[V]]').warnings).toEqual([
    'test.hlsl:1: this CHECK-NOT cannot fail: [[V]] is not defined',
  ]);
});
