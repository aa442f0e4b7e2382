import { describe, expect, test } from 'vitest';
import { parseDxcArguments } from '../../harness/dxc/arguments.js';
import { modelTooNew } from '../../harness/check/applicability.js';
import { ceilingsOf } from '../../harness/toolchain/ceilings.js';

describe('a validator that reports 1.9 and was released with shader model 6.8', () => {
  const ceilings = ceilingsOf('1.10', '1.9', '6.8');
  const tooNew = (line) => modelTooNew(ceilings, parseDxcArguments(line.split(' '), '.'));

  test.each([
    '-T ps_6_8',
    '-T ps_5_1',
    '-T lib_6_x',
    '-T ps_6_9 -fcgl',
    '-T ps_6_10 -ast-dump',
    '-T ps_6_10 -Vd -validator-version 1.10',
  ])('is given %s', (line) => {
    expect(tooNew(line)).toBeUndefined();
  });

  test.each(['-T ps_6_9', '-T ps_6_10', '-T ps_6_10 -Vd', '-T ps_6_10 -Vd -validator-version 1.9'])(
    'is spared %s',
    (line) => {
      expect(tooNew(line)).toMatchObject({ kind: 'model-too-new', of: 'validator' });
    },
  );

  test('a profile that the compiler lacks is too new', () => {
    expect(tooNew('-T ps_6_11 -ast-dump')).toMatchObject({ of: 'compiler', newest: '6.10' });
  });
});
