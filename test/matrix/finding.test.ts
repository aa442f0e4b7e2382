import { expect, test } from 'vitest';
import { findingOf } from '../../harness/matrix/finding.js';

test.each([
  ['FAIL', { status: 'PASS' }, 'break'],
  ['CRASH', { status: 'PASS' }, 'break'],
  ['FAIL', { status: 'TIMEOUT' }, 'fails-everywhere'],
  ['FAIL', { status: 'UNSUPPORTED' }, undefined],
  ['FAIL', { status: 'UNSUPPORTED', line: 2 }, undefined],
  ['FAIL', { status: 'UNSUPPORTED', line: 3 }, 'break'],
  ['XPASS', { status: 'XFAIL' }, undefined],
])('%s at line 2, with the control %j, is %s', (status, control, finding) => {
  expect(findingOf({ status, line: 2 }, control)).toBe(finding);
});
