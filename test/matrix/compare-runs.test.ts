import { expect, test } from 'vitest';
import { compareRuns } from '../../harness/matrix/suite/compare-runs.js';

test.each([
  ['FAIL', { status: 'PASS' }, 'break'],
  ['CRASH', { status: 'PASS' }, 'break'],
  ['FAIL', { status: 'FAIL', line: 2 }, 'fails-everywhere'],
  ['FAIL', { status: 'FAIL', line: 3 }, 'break'],
  ['FAIL', { status: 'TIMEOUT' }, undefined],
  ['TIMEOUT', { status: 'TIMEOUT' }, 'fails-everywhere'],
  ['FAIL', { status: 'UNSUPPORTED' }, undefined],
  ['FAIL', { status: 'UNSUPPORTED', line: 2 }, undefined],
  ['FAIL', { status: 'UNSUPPORTED', line: 3 }, 'break'],
  ['XPASS', { status: 'XFAIL' }, undefined],
])('%s at line 2, with the control %j, is %s', (status, control, finding) => {
  expect(compareRuns({ status, line: 2 }, control)).toBe(finding);
});
