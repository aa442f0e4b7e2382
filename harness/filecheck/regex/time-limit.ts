import { RegexLimitError } from './syntax.js';

const STEPS_BETWEEN_LOOKS = 20_000;

/** Ends a search that takes too long. Most searches are over before the clock is first read. */
export class TimeLimit {
  private stepsLeft = STEPS_BETWEEN_LOOKS;
  private endsAt: number | undefined;

  constructor(private readonly milliseconds: number) {}

  spend(steps: number): void {
    this.stepsLeft -= steps;
    if (this.stepsLeft > 0) return;
    this.stepsLeft = STEPS_BETWEEN_LOOKS;
    const now = performance.now();
    this.endsAt ??= now + this.milliseconds;
    if (now >= this.endsAt) throw new RegexLimitError(`took longer than the limit of ${this.milliseconds / 1000} s`);
  }
}
