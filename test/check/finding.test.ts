import { expect, test } from 'vitest';
import { findingOf } from '../../harness/check/finding.js';

const outcome = (kind) => kind && { kind, container: Buffer.alloc(0), why: { kind: 'any' } };
const CONTROLS = ['accepted', 'rejected', 'does-not-compile', 'crashed', 'timed-out', 'not-applicable', undefined];
const [BREAK, SHARED, UNDECIDED, ALONE] = ['break', 'fails-everywhere', 'undecided', 'uncontrolled'];

test.each([
  ['accepted', Array(7).fill('validated')],
  ['not-applicable', Array(7).fill('not-applicable')],
  ['not-reached', Array(7).fill('not-reached')],
  ['rejected', [BREAK, SHARED, SHARED, SHARED, UNDECIDED, ALONE, ALONE]],
  ['does-not-compile', [BREAK, SHARED, SHARED, SHARED, UNDECIDED, ALONE, ALONE]],
  ['crashed', [BREAK, SHARED, SHARED, SHARED, UNDECIDED, ALONE, ALONE]],
  ['timed-out', [BREAK, ...Array(6).fill(UNDECIDED)]],
])('%s, against each control', (kind, findings) => {
  expect(CONTROLS.map((control) => findingOf(outcome(kind), outcome(control)).kind)).toEqual(findings);
});
