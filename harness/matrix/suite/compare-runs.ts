import type { Cell } from '../../results/schema.js';

type Stop = Pick<Cell, 'status' | 'line'>;

/**
 * What a failure means that is no single shader's, such as a CHECK line's, given how the same test ended on the
 * compiler's internal validator.
 */
export function compareRuns({ status, line }: Stop, control: Stop): Cell['finding'] {
  // A test that passes against its own XFAIL line has had nothing rejected.
  if (status === 'XPASS') return control.status === 'XPASS' ? 'fails-everywhere' : undefined;
  if (control.status === 'PASS' || control.status === 'XPASS') return 'break';
  // It passed the line that failed, whatever stopped it afterwards.
  if ((control.line ?? 0) > (line ?? Infinity)) return 'break';
  const isUnknown = control.status === 'UNSUPPORTED' || (control.status === 'TIMEOUT' && status !== 'TIMEOUT');
  return isUnknown ? undefined : 'fails-everywhere';
}
