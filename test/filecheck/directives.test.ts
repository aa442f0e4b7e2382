import { describe, expect, test } from 'vitest';
import { run } from './run.js';

// Each row: what it shows, the checks, the input, the exit status of DXC's FileCheck, and any options.
function verdicts(rows) {
  test.each(rows.map(([title, checks, input, exitCode, ...args]) => ({ title, checks, input, exitCode, args })))(
    '$title',
    ({ checks, input, exitCode, args }) => expect(run(checks, input, ...args).exitCode).toBe(exitCode),
  );
}

describe('order', () => {
  verdicts([
    ['checks match in order', 'CHECK: load\nCHECK: store', 'load\nadd\nstore', 0],
    ['and not out of it', 'CHECK: store\nCHECK: load', 'load\nstore', 1],
    ['two may share a line', 'CHECK: load\nCHECK: store', 'load store', 0],
    ['but not a match', 'CHECK: load\nCHECK: load', 'load', 1],
    ['NEXT takes the next line', 'CHECK: a\nCHECK-NEXT: b', 'a x\ny b', 0],
    ['not the same line, even if the next has it too', 'CHECK: a\nCHECK-NEXT: b', 'a b\nb', 1],
    ['an empty line counts', 'CHECK: a\nCHECK-NEXT: b', 'a\n\nb', 1],
    ['a lone CR breaks a line', 'CHECK: a\nCHECK-NEXT: b', 'a\rb', 0],
    ['LF CR is one break', 'CHECK: a\nCHECK-NEXT: b', 'a\n\rb', 0],
    ['SAME stays on the line', 'CHECK: a\nCHECK-SAME: b', 'a b', 0],
    ['and fails on the next', 'CHECK: a\nCHECK-SAME: b', 'a\nb', 1],
    ['NEXT cannot come first', 'CHECK-NEXT: a', 'a', 2],
    ['nor SAME after nothing but a DAG', 'CHECK-DAG: a\nCHECK-SAME: b', 'a b', 2],
    ['NEXT counts from the furthest DAG', 'CHECK: a\nCHECK-DAG: c\nCHECK-DAG: b\nCHECK-NEXT: d', 'a\nb\nc\nd', 0],
  ]);
});

describe('NOT and DAG', () => {
  verdicts([
    ['NOT looks between its neighbours', 'CHECK: a\nCHECK-NOT: x\nCHECK: b', 'a x b', 1],
    ['and nowhere else', 'CHECK: a\nCHECK-NOT: x\nCHECK: b', 'x a b x', 0],
    ['a last NOT looks to the end', 'CHECK: a\nCHECK-NOT: x', 'a\n\nx', 1],
    ['DAGs match in any order', 'CHECK-DAG: b\nCHECK-DAG: a\nCHECK: c', 'a b c', 0],
    ['what follows comes after all of them', 'CHECK-DAG: b\nCHECK-DAG: a\nCHECK: c', 'a c b', 1],
    ['DAGs may overlap', 'CHECK-DAG: add\nCHECK-DAG: add', 'add', 0],
    ['a NOT parts two groups', 'CHECK-DAG: a\nCHECK-NOT: x\nCHECK-DAG: b', 'a b', 0],
    ['an early match spoils the second group', 'CHECK-DAG: a\nCHECK-NOT: x\nCHECK-DAG: b', 'b a b', 1],
    ['but only for its first DAG', 'CHECK-DAG: a\nCHECK-NOT: x\nCHECK-DAG: b\nCHECK-DAG: c', 'c a b c', 0],
    ['that NOT reaches past the DAG', 'CHECK-DAG: a\nCHECK-NOT: x\nCHECK-DAG: b', '....a b x', 1],
    ['as far as the first group lay from the start', 'CHECK-DAG: a\nCHECK-NOT: x\nCHECK-DAG: b', 'a b x', 0],
    ['an implicit NOT holds before', 'CHECK: a', 'x a', 1, '-implicit-check-not=x'],
    ['and after', 'CHECK: a', 'a x', 1, '-implicit-check-not=q', '-implicit-check-not={{[xy]}}'],
    ['but not inside a match', 'CHECK: axb', 'axb', 0, '-implicit-check-not=x'],
    ['it is enough by itself', 'no directive', 'a', 0, '-implicit-check-not=x'],
    ['a faulty one is ignored', 'CHECK: a', 'x a', 0, '-implicit-check-not=x{{(}}'],
    ['or used as far as it could be read', 'CHECK: a', 'x a', 1, '-implicit-check-not=x{{'],
  ]);
});

describe('LABEL', () => {
  verdicts([
    ['keeps checks in their block', 'CHECK-LABEL: f\nCHECK: x\nCHECK-LABEL: g', 'f g x g', 1],
    ['keeps a NOT in its block', 'CHECK-LABEL: f\nCHECK-NOT: x\nCHECK-LABEL: g', 'f g x', 0],
    ['cannot share its text with a check', 'CHECK: g\nCHECK-LABEL: g', 'g g', 1],
    ['lets variables through', 'CHECK: [[V:[0-9]]]\nCHECK-LABEL: g\nCHECK: [[V]]', '1 g 1', 0],
    ['takes a regex', 'CHECK-LABEL: @{{f|g}}', '@g', 0],
    ['takes no variable', 'CHECK-LABEL: [[V:f]]', 'f', 2],
  ]);
});

describe('variables', () => {
  verdicts([
    ['are reused later', 'CHECK: [[R:%[0-9]+]] =\nCHECK: ret [[R]]', '%7 =\nret %7', 0],
    ['with their own value', 'CHECK: [[R:%[0-9]+]] =\nCHECK: ret [[R]]', '%7 =\nret %8', 1],
    ['which is plain text', 'CHECK: [[V:a.]]\nCHECK: {{ }}[[V]]', 'a. ab', 1],
    ['can be defined again', 'CHECK: [[V:a]]\nCHECK: [[V:b]]\nCHECK: =[[V]]', 'a b =a', 1],
    ['a use before a definition has the old value', 'CHECK: [[V:a]]\nCHECK: [[V]][[V:b]]', 'a ab', 0],
    ['an undefined one matches nothing', 'CHECK: a[[V]]', 'a', 1],
    ['so its NOT passes', 'CHECK-NOT: a[[V]]', 'a', 0],
    ['a NOT sees what the next check defines', 'CHECK-NOT: [[V]]\nCHECK: =[[V:.]]', '1 =1', 1],
    ['an empty one alone matches nothing', 'CHECK: [[V]]', 'a', 1, '-DV='],
    ['the first -D wins', 'CHECK: [[V]]', 'a=b', 0, '-DV=a=b', '-DV=c'],
    ['@LINE counts from the check', '\nCHECK: [[@LINE]] [[@LINE+2]] [[@LINE-1]]', '2 4 1', 0],
    ['and wraps below zero', 'CHECK: [[@LINE-2]]', '4294967295', 0],
    ['another expression matches nothing', 'CHECK: [[@FILE]]', '@FILE', 1],
    ['the ninth group can be reused', `CHECK: ${'{{a}}'.repeat(8)}[[V:b]][[V]]`, 'aaaaaaaabb', 0],
    ['the tenth cannot', `CHECK: ${'{{(a)}}'.repeat(4)}{{a}}[[V:b]][[V]]`, 'aaaaabb', 2],
    ['a name cannot start with a digit', 'CHECK: [[1V:a]]', 'a', 2],
    ['there are no numeric ones', 'CHECK: [[#N]]', '1', 2],
    ['an unclosed one is refused', 'CHECK: [[V:a', 'a', 2],
    ['a stray bracket exits with 1', 'CHECK-NOT: [[V:a]b]]', 'x', 1],
  ]);
});

describe('finding directives', () => {
  verdicts([
    ['anywhere in a line', 'float x; /*CHECK:b', 'a', 1],
    ['but not inside a word', 'XCHECK: b\n-CHECK: b\n_CHECK: b\nCHECK: a', 'a', 0],
    ['one to a line', 'CHECK: a CHECK: b', 'a b', 1],
    ['newer ones are ignored', 'CHECK: a\nCHECK-COUNT-2: b\nCHECK-EMPTY:\nCHECK{LITERAL}: b', 'a', 0],
    ['COM hides nothing', 'COM: CHECK: b', 'a', 1],
    ['prefixes interleave', 'A: 1\nB: 2\nA: 3\nCHECK: 4', '1 2 3', 0, '-check-prefixes=A,B'],
    ['the longest prefix hides the others', 'A: a\nA-NOT: b', 'a b', 0, '-check-prefixes=A,A-N'],
    ['one prefix in use is enough', 'A: a', 'a', 0, '-check-prefixes=A,B'],
    ['none is not', 'A: a', 'a', 2],
    ['an empty pattern is refused', 'CHECK: \t\nCHECK: a', 'a', 2],
  ]);
});

describe('whitespace', () => {
  verdicts([
    ['runs are alike', 'CHECK: a \t b', 'a\tb', 0],
    ['but not absent', 'CHECK: a b', 'ab', 1],
    ['in a regex too', 'CHECK: a{{  }}b', 'a b', 0],
    ['unless it is strict', 'CHECK: a b', 'a  b', 1, '-strict-whitespace'],
    ['which still trims a pattern', 'CHECK:  \ta \t', 'a', 0, '-strict-whitespace'],
    ['and still drops CR before LF', 'CHECK: a{{$}}\r\n', 'a\r\n', 0, '-strict-whitespace'],
    ['empty input is refused', 'CHECK-NOT: a', '', 2],
    ['unless it is allowed', 'CHECK-NOT: a', '', 0, '-allow-empty'],
  ]);
});
