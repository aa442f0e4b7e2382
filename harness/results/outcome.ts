import { isUndecided } from './ending.js';
import type { Cell } from './schema.js';

/** Every cell has exactly one outcome, which is why the counts add up. */
export type Tally = 'passed' | 'failed' | 'expected' | 'unsupported';

export function tallyOf(cell: Cell): Tally {
  switch (cell.status) {
    case 'PASS':
      return 'passed';
    case 'XPASS':
      return cell.known ? 'passed' : 'failed';
    case 'XFAIL':
      return 'expected';
    case 'UNSUPPORTED':
      return 'unsupported';
    case 'FAIL':
    case 'UNRESOLVED':
    case 'TIMEOUT':
    case 'CRASH':
      return 'failed';
  }
}

export function isUnexpected(cell: Cell): boolean {
  return tallyOf(cell) === 'failed';
}

/** A break that a known-failures entry or a version gate excuses, as against a test's own XFAIL line. */
export function isExcused(cell: Cell): boolean {
  return cell.status === 'XFAIL' && (cell.known !== undefined || cell.gate !== undefined);
}

/** An unexpected failure, or one that is listed as known. */
export function isFailing(cell: Cell): boolean {
  return isUnexpected(cell) || (cell.status === 'XFAIL' && cell.known !== undefined);
}

/** A time-out is left out: it says nothing of what the validator would have answered. */
export function isCoverable(cell: Cell): boolean {
  return cell.finding === 'break' && (cell.status === 'FAIL' || cell.status === 'CRASH') && !isUndecided(cell);
}

export function isStaleKnown(cell: Cell): boolean {
  return cell.status === 'XPASS' && cell.known !== undefined;
}

export function passedWithoutValidator(cell: Cell): boolean {
  return tallyOf(cell) === 'passed' && !cell.validated;
}
