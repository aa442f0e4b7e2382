import type { Cell, Status } from '../results/schema.js';

export function needsControl(status: Status): boolean {
  return !['PASS', 'XFAIL', 'UNSUPPORTED'].includes(status);
}

/** What a failure means, given how the same test ended on the compiler's internal validator. */
export function findingOf(status: Status, control: Status): Cell['finding'] {
  // A test that passes against its own XFAIL line has had nothing rejected.
  if (status === 'XPASS') return control === 'XPASS' ? 'fails-everywhere' : undefined;
  switch (control) {
    case 'PASS':
    case 'XPASS':
      return 'break';
    case 'UNSUPPORTED':
      return undefined;
    case 'FAIL':
    case 'XFAIL':
    case 'UNRESOLVED':
    case 'TIMEOUT':
    case 'CRASH':
      return 'fails-everywhere';
  }
}
