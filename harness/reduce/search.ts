/** A list of changes to one value. Any run of neighbours can be made at once. */
export interface Changes<Value> {
  count: number;
  apply(first: number, count: number): Value;
}

export type Pass<Value> = (current: Value) => Changes<Value>;

/** It may give up, by throwing, once `unwanted` is aborted. */
export type IsInteresting<Value> = (candidate: Value, unwanted?: AbortSignal) => Promise<boolean>;

export interface SearchOptions<Value> {
  /** All that the search knows of the world. */
  isInteresting: IsInteresting<Value>;
  /** Compared part by part. Only smaller candidates are tried, so every search ends. */
  sizeOf: (value: Value) => readonly number[];
  /** How many candidates are tried at once. The result does not depend on it. */
  lanes: number;
  /** Ends the search at once, without an error. */
  signal?: AbortSignal;
  onBetter?: (best: Value) => void;
}

interface Attempt<Value> {
  candidate: Value;
  first: number;
  count: number;
}

const UNWANTED = new Error('The answer is no longer needed.');

/** Asks once for each content, and again only if that question was given up. */
export function cached<Value>(ask: IsInteresting<Value>, keyOf: (value: Value) => string): IsInteresting<Value> {
  const answers = new Map<string, Promise<boolean>>();
  return (candidate, unwanted) => {
    const key = keyOf(candidate);
    const answer = answers.get(key)?.catch(() => ask(candidate, unwanted)) ?? ask(candidate, unwanted);
    answers.set(key, answer);
    return answer;
  };
}

function isSmaller(left: readonly number[], right: readonly number[]): boolean {
  const place = left.findIndex((part, index) => part !== right[index]);
  return (left[place] ?? 0) < (right[place] ?? 0);
}

/** What to try while everything fails: ever shorter runs from `first`, then each later change by itself. */
function* runsFrom(first: number, longest: number, total: number): Generator<[first: number, count: number]> {
  for (let count = Math.min(longest, total - first); count > 1; count >>= 1) yield [first, count];
  for (let next = first; next < total; next++) yield [next, 1];
}

/** Makes an interesting value smaller. `best` is interesting at every moment. */
export class Search<Value> {
  private readonly stopped: Promise<false>;

  constructor(
    public best: Value,
    private readonly options: SearchOptions<Value>,
  ) {
    this.stopped = new Promise((resolve) => options.signal?.addEventListener('abort', () => resolve(false)));
  }

  /**
   * Goes through a pass once, and says whether that helped. Each success doubles the number of changes that are
   * tried together, so a long stretch of needless code costs few checks. `atOnce` is the number to begin with.
   */
  async run(pass: Pass<Value>, atOnce = 1): Promise<boolean> {
    const before = this.best;
    let found = await this.firstInteresting(this.attempts(pass, 0, atOnce));
    while (found) {
      this.best = found.candidate;
      this.options.onBetter?.(this.best);
      found = await this.firstInteresting(this.attempts(pass, found.first, found.count * 2));
    }
    return this.best !== before;
  }

  /** Runs the passes until none helps. The coarse ones, which are cheap, follow every fine one that did. */
  async exhaust(coarse: readonly Pass<Value>[], fine: readonly Pass<Value>[]): Promise<void> {
    const runCoarse = async (): Promise<void> => {
      for (let before; before !== this.best;) {
        before = this.best;
        for (const pass of coarse) await this.run(pass, Infinity);
      }
    };
    await runCoarse();
    for (let before; before !== this.best;) {
      before = this.best;
      for (const pass of fine) if (await this.run(pass)) await runCoarse();
    }
  }

  private *attempts(pass: Pass<Value>, from: number, longest: number): Generator<Attempt<Value>, undefined> {
    const { sizeOf } = this.options;
    const size = sizeOf(this.best);
    const changes = pass(this.best);
    for (const [first, count] of runsFrom(from, longest, changes.count)) {
      const candidate = changes.apply(first, count);
      if (isSmaller(sizeOf(candidate), size)) yield { candidate, first, count };
    }
  }

  /** Later candidates are started ahead of need, but the answers are taken in order. */
  private async firstInteresting(attempts: Iterator<Attempt<Value>, undefined>): Promise<Attempt<Value> | undefined> {
    const { isInteresting, lanes, signal } = this.options;
    const started: { attempt: Attempt<Value>; answer: Promise<boolean> }[] = [];
    const unwanted = new AbortController();
    try {
      while (!signal?.aborted) {
        while (started.length < lanes) {
          const attempt = attempts.next().value;
          if (!attempt) break;
          const answer = isInteresting(attempt.candidate, unwanted.signal);
          // An answer that turns out not to be needed is never awaited.
          answer.catch(() => undefined);
          started.push({ attempt, answer });
        }
        const next = started.shift();
        if (!next || (await Promise.race([next.answer, this.stopped]))) return next?.attempt;
      }
      return undefined;
    } finally {
      unwanted.abort(UNWANTED);
    }
  }
}
