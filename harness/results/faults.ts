import { FAULT_FIELDS, type Cell, type Fault, type Status } from './schema.js';

function faultFieldsOf(cell: Cell): Fault {
  return Object.fromEntries(FAULT_FIELDS.flatMap((field) => (cell[field] === undefined ? [] : [[field, cell[field]]])));
}

function statusOfBreak({ failure, known, gate }: Fault): Status {
  if (failure === 'timed-out') return 'TIMEOUT';
  if (known !== undefined || gate !== undefined) return 'XFAIL';
  return failure === 'crashed' ? 'CRASH' : 'FAIL';
}

/** One cell for each failure of this one, with that failure in its fields and its status. The cell's own is first. */
export function faultsOf(cell: Cell): [Cell, ...Cell[]] {
  const { otherBreaks = [], ...own } = cell;
  if (otherBreaks.length === 0) return [cell];
  const shared = { ...own };
  for (const field of FAULT_FIELDS) delete shared[field];
  const others = otherBreaks.map((fault): Cell => ({
    ...shared,
    ...fault,
    status: statusOfBreak(fault),
    // A test can also fail in a way that was not shown to be a break, and that has no cause.
    finding: fault.cause === undefined ? undefined : 'break',
    ending: fault.failure === 'timed-out' ? 'undecided' : 'failed',
  }));
  return [own, ...others];
}

/**
 * Joins what `faultsOf` parted. The first failure that `matters` becomes the cell's own, which decides its status.
 * One that is the cell's own and no break stays so, since `otherBreaks` could not keep its finding.
 */
export function joinFaults(faults: readonly [Cell, ...Cell[]], matters: (fault: Cell) => boolean): Cell {
  const [first] = faults;
  if (faults.length === 1) return first;
  const face = (first.finding === 'break' && faults.find(matters)) || first;
  return { ...face, otherBreaks: faults.filter((fault) => fault !== face).map(faultFieldsOf) };
}
