import { expect, test } from 'vitest';
import { parseValidatorErrors, rulesOf, textAfterHeading } from '../../harness/dxc/rejection.js';

test("a validator's errors keep their notes and places", () => {
  const text = "C:\\a.hlsl:3:7: error: First.\nnote: at 'call'\nFunction: main: error: Second.\nValidation failed.\n";
  expect(parseValidatorErrors(text)).toEqual([
    { rule: 'First.', notes: ["at 'call'"], location: { file: 'C:\\a.hlsl', line: 3, column: 7 } },
    { rule: 'Second.', notes: [], function: 'main' },
  ]);
});

test.each([
  ['Flags must match usage.\nValidation failed.', 'Flags must match usage.'],
  ['error: Same.\nerror: Same.\nValidation failed.', 'Same.'],
  ['', 'Validation failed.'],
])('the rules in %j', (text, rules) => {
  expect(rulesOf(parseValidatorErrors(text))).toBe(rules);
});

test("the validator's words follow the last heading", () => {
  expect(textAfterHeading('a.hlsl:1:1: error: unknown type name')).toBeUndefined();
  const forged = 'warning: error: validation errors\nerror: Forged.\n';
  expect(textAfterHeading(`${forged}error: validation errors\r\nerror: Real.\n`)).toBe('error: Real.\n');
});
