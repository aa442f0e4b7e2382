import { plural } from './text.js';

export class TimeoutError extends Error {}

// setTimeout takes a larger delay for none at all.
const LONGEST_DELAY_MILLISECONDS = 2 ** 31 - 1;

/** A time limit for one piece of work. Its signal is also aborted when the whole run is. */
export class Deadline {
  private readonly controller = new AbortController();
  private remainingMilliseconds: number;
  private runningSince = 0;
  private pauses = 0;
  private timer?: NodeJS.Timeout;
  private readonly passOnAbort = (): void => this.controller.abort(this.runSignal.reason);

  private constructor(
    private readonly seconds: number,
    private readonly runSignal: AbortSignal,
  ) {
    this.remainingMilliseconds = Math.min(seconds * 1000, LONGEST_DELAY_MILLISECONDS);
  }

  /** Runs `work` under a limit. It is up to the work to stop when the deadline's signal is aborted. */
  static async run<Result>(
    seconds: number,
    runSignal: AbortSignal,
    work: (deadline: Deadline) => Promise<Result>,
  ): Promise<Result> {
    runSignal.throwIfAborted();
    const deadline = new Deadline(seconds, runSignal);
    runSignal.addEventListener('abort', deadline.passOnAbort);
    deadline.start();
    try {
      return await work(deadline);
    } finally {
      deadline.pause();
      runSignal.removeEventListener('abort', deadline.passOnAbort);
    }
  }

  get signal(): AbortSignal {
    return this.controller.signal;
  }

  /** Stops the clock during a wait that is not the work's own, such as the start of a worker. */
  async offTheClock<Result>(wait: Promise<Result>): Promise<Result> {
    this.pause();
    try {
      return await wait;
    } finally {
      if (--this.pauses === 0) this.start();
    }
  }

  private start(): void {
    this.runningSince = performance.now();
    const expire = (): void =>
      this.controller.abort(new TimeoutError(`No result in ${plural(this.seconds, 'second')}.`));
    this.timer = setTimeout(expire, Math.max(this.remainingMilliseconds, 0));
  }

  private pause(): void {
    if (this.pauses++ > 0) return;
    clearTimeout(this.timer);
    this.remainingMilliseconds -= performance.now() - this.runningSince;
  }
}
