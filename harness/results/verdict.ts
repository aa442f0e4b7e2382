import { ExitStatus } from '../support/exit-status.js';
import { cellsWithChange } from './compare.js';
import { isNotReached, isUndecided, wasSeen } from './ending.js';
import { isLoneShard, missingShards } from './extent.js';
import { findGaps, findShortfalls, findTooOld, type Gap, type Shortfall } from './gaps.js';
import { cellKey, pairKey } from './keys.js';
import { isUnexpected } from './outcome.js';
import type { Cell, PairRecord, Results } from './schema.js';
import { onceSettled } from './settled.js';
import { describeVerdict } from './verdict-words.js';

export { isUnexpected };

/** What a verdict rests on. */
export interface Grounds {
  state: 'passed' | 'failed' | 'incomplete' | 'interrupted';
  /** False when something was left untested that should not have been, even if a failure decided the state. */
  isComplete: boolean;
  /** The cells that fail the run: with a baseline, only the new ones and the time-outs. */
  failures: Cell[];
  gaps: Gap[];
  shortfalls: Shortfall[];
  /** The pairs that are too old for every shader. They are no gaps, since another release saw the shaders. */
  tooOld: PairRecord[];
  undecided: Cell[];
  notReached: Cell[];
}

export interface Verdict extends Grounds {
  exitStatus: ExitStatus;
  /** The whole verdict: `headline`, then `caveats`. */
  sentence: string;
  /** What decided the state. */
  headline: string;
  /** What else a reader must know before trusting it, beginning with how many shaders each validator saw. */
  caveats: string[];
}

function failuresThatCount(results: Results): Cell[] {
  const old = cellsWithChange(results, 'still-failing');
  return results.cells.filter((cell) => isUnexpected(cell) && (isUndecided(cell) || !old.has(cellKey(cell))));
}

/** `--allow-missing` lets a compiler do without some validators, as long as one release ran with that compiler. */
function areAllowed(results: Results, gaps: readonly Gap[]): boolean {
  if (!results.allowMissing) return gaps.length === 0;
  const seen = new Set(results.cells.filter(wasSeen).map(pairKey));
  const isLone = isLoneShard(results);
  const ran = results.pairs.filter(
    (pair) => pair.released && pair.state === 'proved' && (isLone || seen.has(pairKey(pair))),
  );
  return gaps.every((gap) => ran.some(({ compiler }) => compiler === gap.pair.compiler));
}

function stateOf(results: Results, failures: readonly Cell[], isComplete: boolean): Grounds['state'] {
  if (results.interrupted) return 'interrupted';
  if (failures.length > 0) return 'failed';
  return isComplete ? 'passed' : 'incomplete';
}

export const judge = onceSettled((results): Verdict => {
  const failures = failuresThatCount(results);
  const gaps = findGaps(results);
  const shortfalls = findShortfalls(results);
  const undecided = results.cells.filter(isUndecided);
  const isComplete =
    !results.interrupted &&
    results.pairs.length > 0 &&
    areAllowed(results, gaps) &&
    [missingShards(results), shortfalls, undecided].every((list) => list.length === 0);
  const state = stateOf(results, failures, isComplete);
  const notReached = results.cells.filter(isNotReached);
  const grounds = { state, isComplete, failures, gaps, shortfalls, tooOld: findTooOld(results), undecided, notReached };
  const [headline, ...caveats] = describeVerdict(results, grounds);
  return { ...grounds, exitStatus: ExitStatus[state], sentence: [headline, ...caveats].join(' '), headline, caveats };
});
