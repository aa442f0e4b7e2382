import { describe, expect, test } from 'vitest';
import { parseDxcArguments } from '../../harness/dxc/arguments.js';
import { ceilingsOf, gateCompile } from '../../harness/toolchain/gate.js';
import { rejectionIn } from '../../harness/dxc/rejection.js';

describe('a validator that reports 1.9 and was released with shader model 6.8', () => {
  const ceilings = ceilingsOf('1.10', '1.9', '6.8');
  const gate =
    (line, isMeantToFail = false) =>
    () =>
      gateCompile(ceilings, parseDxcArguments(line.split(' '), '.'), isMeantToFail);

  test.each([
    '-T ps_6_8',
    '-T ps_5_1',
    '-T lib_6_x',
    '-T ps_6_9 -fcgl',
    '-T ps_6_10 -ast-dump',
    '-T ps_6_10 -Vd -validator-version 1.10',
  ])('is given %s', (line) => {
    expect(gate(line)).not.toThrow();
  });

  test.each(['-T ps_6_9', '-T ps_6_10', '-T ps_6_10 -Vd', '-T ps_6_10 -Vd -validator-version 1.9'])(
    'is spared %s',
    (line) => {
      expect(gate(line)).toThrow(/above this validator's newest/);
      expect(gate(line, true)).toThrow();
    },
  );

  test('a profile that the compiler lacks is tried only by a test of its refusal', () => {
    expect(gate('-T ps_6_11')).toThrow();
    expect(gate('-T ps_6_11', true)).not.toThrow();
  });
});

test.each([
  ['a.hlsl:1:1: error: unknown type name', undefined],
  [
    "a.hlsl:1: warning: w\nerror: validation errors\r\nC:\\a.hlsl:3:7: error: First.\nnote: at 'call'\nFunction: main: error: Second.\nValidation failed.\n",
    'First.\nSecond.',
  ],
  ['error: validation errors\nFlags must match usage.\nValidation failed.', 'Flags must match usage.'],
  ['error: Same.\nerror: Same.\nValidation failed.', 'Same.'],
])("the validator's errors in %j", (output, errors) => {
  expect(rejectionIn(output)).toBe(errors);
});
