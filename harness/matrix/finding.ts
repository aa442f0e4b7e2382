import type { Cell, Status } from '../results/schema.js';

type Ending = Pick<Cell, 'status' | 'line'>;

export function needsControl(status: Status): boolean {
  return !['PASS', 'XFAIL', 'UNSUPPORTED'].includes(status);
}

/** What a failure means, given how the same test ended on the compiler's internal validator. */
export function findingOf({ status, line }: Ending, control: Ending): Cell['finding'] {
  // A test that passes against its own XFAIL line has had nothing rejected.
  if (status === 'XPASS') return control.status === 'XPASS' ? 'fails-everywhere' : undefined;
  switch (control.status) {
    case 'PASS':
    case 'XPASS':
      return 'break';
    case 'UNSUPPORTED':
      // It may have passed the line that failed, and lacked a tool only afterwards.
      return (control.line ?? 0) > (line ?? Infinity) ? 'break' : undefined;
    case 'FAIL':
    case 'XFAIL':
    case 'UNRESOLVED':
    case 'TIMEOUT':
    case 'CRASH':
      return 'fails-everywhere';
  }
}
