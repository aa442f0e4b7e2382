import type { Shader } from '../check/shader.js';
import { UnavailableError } from '../support/errors.js';
import { hasCauseOf, judge, type Target } from './judge.js';
import { prepare } from './prepare.js';
import { rename, type Renamed } from './rename.js';
import { shrink } from './shrink.js';
import { charactersOf, type TestCase } from './test-case.js';

export interface Progress {
  /** White space and comments aside, with includes and macros expanded. */
  startCharacters: number;
  characters: number;
  checks: number;
}

export interface ReduceOptions {
  jobs: number;
  timeoutSeconds: number;
  timeLimitSeconds: number;
  /** Ends the search. The best so far is still renamed, so the workers must outlive it. */
  interruption: AbortSignal;
  /** The shader shows the break, so from now on there is a best so far. */
  onReproduced(characters: number): void;
  onProgress(progress: Progress): void;
  /** Is given the best so far after an interruption, in case the renaming is cut short too. */
  onInterrupted(best: TestCase): Promise<unknown>;
}

export interface Reduced extends Renamed, Progress {
  /** Why the search ended before it ran out of things to try. */
  stoppedBy?: 'interruption' | 'time-limit';
}

/** After a stop the shader may still be large, and each word that must stay costs a compile of it. */
const SECONDS_TO_RENAME_AFTER_STOP = { interruption: 10, 'time-limit': 30 };

// AbortSignal.timeout refuses a longer delay.
const LONGEST_MILLISECONDS = 2 ** 31 - 1;

const after = (seconds: number): AbortSignal =>
  AbortSignal.timeout(Math.min(Math.ceil(seconds * 1000), LONGEST_MILLISECONDS));

async function whyNotReproduced(target: Target, shader: Shader, options: ReduceOptions): Promise<string> {
  const { controlSeconds, otherCause } = await judge(target, shader, options);
  if (controlSeconds !== undefined) return 'It shows the break as it is written, but not once it is preprocessed.';
  return otherCause ? `It now fails with the cause ${otherCause}.` : 'It no longer shows the break.';
}

/** Throws UnavailableError when the shader does not show the target's cause. */
export async function reduce(target: Target, shader: Shader, options: ReduceOptions): Promise<Reduced> {
  const { interruption, jobs } = options;
  const timeLimit = after(options.timeLimitSeconds);
  const start = await prepare(target.pair.compiler, shader, options);
  const startCharacters = charactersOf(start);
  const progress = { startCharacters, characters: startCharacters, checks: 0 };
  const isInteresting = hasCauseOf(target, options.timeoutSeconds, () =>
    options.onProgress({ ...progress, checks: ++progress.checks }),
  );
  if (!(await isInteresting(start))) {
    const remedy = 'If the shader or the compiler has changed since, run the tests or the sweep again.';
    throw new UnavailableError(await whyNotReproduced(target, shader, options), remedy);
  }
  options.onReproduced(startCharacters);

  // With one candidate more than there are workers, none of them waits for this process.
  const search = { isInteresting, lanes: jobs + 1 };
  const onBetter = (best: TestCase): void => void (progress.characters = charactersOf(best));
  const best = await shrink(start, { ...search, onBetter, signal: AbortSignal.any([interruption, timeLimit]) });
  const stoppedBy = interruption.aborted ? 'interruption' : timeLimit.aborted ? 'time-limit' : undefined;
  if (stoppedBy === 'interruption') await options.onInterrupted(best);
  const renamed = await rename(best, {
    ...search,
    signal: stoppedBy && after(SECONDS_TO_RENAME_AFTER_STOP[stoppedBy]),
  });
  return { ...renamed, ...progress, characters: charactersOf(renamed.testCase), stoppedBy };
}
