import type { Cell, Ending, Failure } from './schema.js';

/** Cells of 0.1.0 do not record their ending, so it is derived for them. */
export function endingOf(cell: Cell): Ending {
  if (cell.status === 'TIMEOUT' || cell.otherBreaks?.some(({ failure }) => failure === 'timed-out')) return 'undecided';
  if (cell.ending) return cell.ending;
  const passed = cell.validated ? 'validated' : 'not-applicable';
  switch (cell.status) {
    case 'PASS':
      return passed;
    case 'XPASS':
      return cell.known ? passed : 'failed';
    case 'UNSUPPORTED':
      // Only its message says why, so it is not given the benefit of the doubt.
      return 'not-reached';
    case 'FAIL':
    case 'XFAIL':
    case 'UNRESOLVED':
    case 'CRASH':
      return 'failed';
  }
}

/** Undefined for a FAIL of 0.1.0, which may be a rejection or a difference in output. */
export function failureOf(cell: Cell): Failure | undefined {
  if (cell.failure) return cell.failure;
  if (cell.status === 'CRASH') return 'crashed';
  return cell.status === 'TIMEOUT' ? 'timed-out' : undefined;
}

export function isUndecided(cell: Cell): boolean {
  return endingOf(cell) === 'undecided';
}

/** A variation is not one of the user's shaders, so it is no loss. */
export function isNotReached(cell: Cell): boolean {
  return endingOf(cell) === 'not-reached' && cell.variation === undefined;
}

/** The validator was handed the shader, and its answer decided the cell. */
export function wasSeen(cell: Cell): boolean {
  const ending = endingOf(cell);
  return cell.validated && (ending === 'validated' || ending === 'failed');
}

const TOO_NEW = ['model-too-new', 'stamp-too-new', 'root-signature-alone'];

export function isTooNew(cell: Cell): boolean {
  return endingOf(cell) === 'not-applicable' && TOO_NEW.some((why) => why === cell.why);
}

/** This validator refused the shader, and the compiler's own did not pass it either. */
export function isRejectedEverywhere(cell: Cell): boolean {
  return cell.why === 'rejected-by-control' || (cell.finding === 'fails-everywhere' && cell.failure === 'rejected');
}

/** A lit test can fail on the control for another reason, so there only the control's own cell makes this sure. */
export function isRejectedByControl(cell: Cell): boolean {
  const isCertain = cell.why === 'rejected-by-control' || cell.precompiled === true || cell.validator === 'internal';
  return isCertain && isRejectedEverywhere(cell);
}

/** The user's shaders on one pair, without the variations of `--vary`. The endings and `notRun` add up to `total`. */
export interface ShaderCounts extends Record<Ending, number> {
  notRun: number;
  total: number;
  /** Those that the validator accepted or rejected. */
  seen: number;
  /** Those that ran and should have reached it: all but the ones that are not applicable. */
  due: number;
}

export function countShaders(shaders: readonly Cell[], notRun: number): ShaderCounts {
  const endings = { validated: 0, failed: 0, 'not-applicable': 0, 'not-reached': 0, undecided: 0 };
  for (const cell of shaders) endings[endingOf(cell)]++;
  return {
    ...endings,
    notRun,
    total: shaders.length + notRun,
    seen: shaders.filter(wasSeen).length,
    due: shaders.length - endings['not-applicable'],
  };
}
