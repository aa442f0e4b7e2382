import { describe, expect, test } from 'vitest';
import { run } from './run.js';

describe('matches as in DXC', () => {
  test.each([
    ['{{^a(b|cd)+e?$}}', 'x\nabcdb\ny', true],
    ['a{{b|c}}d', 'ab', false],
    ['{{^(ab){2,3}$}}', 'abab', true],
    ['{{^(ab){2,3}$}}', 'abababab', false],
    ['{{^a{2,}b{0}$}}', 'aaa', true],
    ['{{a{,2}b}}', 'a{,2}b', true],
    ['{{\\d}}', '1', false],
    ['{{\\d}}', 'd', true],
    ['{{[\\d]}}', '\\', true],
    ['{{[]a]}}', ']', true],
    ['{{[a-]}}', '-', true],
    ['{{[[:upper:][:digit:]]}}', 'a', false],
    ['{{[[:punct:]][[:xdigit:]]}}', '~F', true],
    ['{{[[:cntrl:]]}}', '\0', false],
    ['{{[[.tilde.]][[.commercial-at.]][[.solidus.]][[.US.]][[.grave-accent.]][[=a=]]}}', '~@/\x1f`a', true],
    ['a{{.}}b', 'a\nb', false],
    ['a{{[^x]}}b', 'a\nb', false],
    ['a{{[[:space:]]}}b', 'x\na\nb', true],
    ['a{{.}}b', 'a\rb', true],
    ['{{^.$}}', 'é', false],
    ['{{^..$}}', 'é', true],
    ['{{[[:<:]]or[[:>:]]}}', 'xor or_', false],
    ['{{[[:<:]]or[[:>:]]}}', 'xor or', true],
    ['{{alloca|phi}} i32', 'phi i8\nadd i32\nalloca i32', true],
    ['{{alloca|[0-9]}} i32', '7 i32', true],
    ['{{(alloca|phi)?}} i32', 'add i32', true],
    ['[[V:[a-z]+]] = [[V]];', 'ab = b;', true],
    ['[[V:[a-z]+]] = [[V]];', 'a = b;\nc = d;\ne = e;', true],
    ['[[V:[a-z]+]] = [[V]];', 'a = b;', false],
  ])('%s on %j: %s', (pattern, input, matches) => {
    expect(run(`CHECK: ${pattern}`, input).exitCode).toBe(matches ? 0 : 1);
  });

  test('the end of the previous match counts as the start of a line', () => {
    expect(run('CHECK: a\nCHECK: {{^}}b', 'ab').exitCode).toBe(0);
  });

  test('the end of the gap that a NOT sees counts as the end of a line', () => {
    expect(run('CHECK-NOT: a{{$}}\nCHECK: b', 'ab').exitCode).toBe(1);
  });
});

describe("the faults of DXC's regex library are kept", () => {
  test.each([
    ['{{a$[[:>:]]}}', 'a', true],
    ['{{a[[:>:]]$}}', 'a', false],
    ['{{(^){2}a}}', 'a', false],
    [`{{(^){2}a}}${'b'.repeat(70)}`, `a${'b'.repeat(70)}`, true],
    ['[[V:a]] {{b|c}} [[V]]', 'a b a', false],
    ['[[V:a]] {{b?}} [[V]]', 'a b a', false],
    ['[[V:a]] {{b*}} [[V]]', 'a b a', true],
    ['[[V:a]] [[V]] {{b|c}}', 'a a c', true],
    ['[[V:[ab]]]{{x|x.}}[[V]]', 'axb', true],
    ['{{(a)\\1}}', 'aa', false],
    ['{{b}}{{(a)\\1}}', 'bab', true],
  ])('%s on %j: %s', (pattern, input, matches) => {
    expect(run(`CHECK: ${pattern}`, input).exitCode).toBe(matches ? 0 : 1);
  });
});

describe('captures', () => {
  test.each([
    ['[[V:a|ab|abc]]', 'abcd', 'abc'],
    ['[[V:b+|ab]]', 'abbb', 'ab'],
    ['[[V:a|ab]]{{c|bcd}}', 'abcd', 'a'],
    ['[[V:a|ab]]{{b?}}', 'ab', 'ab'],
    ['[[V:.*]],{{.*}}', 'a,b,c', 'a,b'],
    ['{{.*}}[[V:[0-9]+]]', 'x123', '3'],
    ['{{(a)(b(c))}}[[V:d]]', 'abcd', 'd'],
    ['[[V:(a|ab)(c|bcd)?]]{{d*}}', 'abcd', 'abc'],
    ['[[V:(a|ab){1,2}]]{{b*}}', 'abab', 'abab'],
    ['[[V:a+]][[V]]', 'aaaaa', 'aa'],
    ['[[V:a*|b]]c', 'bc', ''],
    ['[[V:b|a*]]c', 'bc', 'b'],
  ])('%s on %j takes %j', (pattern, input, value) => {
    const { stderr } = run(`CHECK: ${pattern}\nCHECK: absent[[V]]`, input);
    expect(stderr).toContain(`with variable "V" equal to "${value}"`);
  });
});

test.each([
  ['', 'empty (sub)expression'],
  ['a|', 'empty (sub)expression'],
  ['(a', 'parentheses not balanced'],
  ['a)', 'parentheses not balanced'],
  ['[a', 'brackets ([ ]) not balanced'],
  ['a{1', 'braces not balanced'],
  ['a{2,1}b', 'invalid repetition count(s)'],
  ['a{256}b', 'invalid repetition count(s)'],
  ['.*?', 'repetition-operator operand invalid'],
  ['(?:a)', 'repetition-operator operand invalid'],
  ['^*', 'repetition-operator operand invalid'],
  ['[z-a]', 'invalid character range'],
  ['[a-c-e]', 'invalid character range'],
  ['[a-é]', 'invalid character range'],
  ['[[:word:]]', 'invalid character class'],
  ['[[.what.]]', 'invalid collating element'],
  ['a\\1', 'invalid backreference number'],
  ['a\\', 'trailing backslash'],
])('{{%s}} is refused: %s', (regex, reason) => {
  const { exitCode, stderr } = run(`CHECK: {{${regex}}}`, 'a');
  expect(exitCode).toBe(2);
  expect(stderr).toContain(`test.hlsl:1:10: error: invalid regex: ${reason}`);
});
