import pLimit, { type LimitFunction } from 'p-limit';
import type { Deadline } from './deadline.js';

/** Lets only so many pieces of work run at once. */
export class Turns {
  private readonly limit: LimitFunction;

  constructor(count: number) {
    this.limit = pLimit(count);
  }

  /** The wait for a turn is not on the deadline's clock. */
  take<Result>(deadline: Deadline, work: () => Promise<Result>): Promise<Result> {
    let begin = (): void => undefined;
    void deadline.offTheClock(new Promise<void>((resolve) => (begin = resolve)));
    return this.limit(() => {
      begin();
      return work();
    });
  }
}
