import { anchorHolds } from './anchors.js';
import type { Automaton, State } from './automaton.js';
import type { TimeLimit } from './time-limit.js';
import type { Anchor } from './syntax.js';

// Shared by all simulations, since a cached automaton keeps the marks of earlier ones.
let visits = 0;

/** Follows every path through an automaton at once, so its time grows in step with the text. */
export class Simulation {
  /** The states that wait for a byte: the first `count` of the list. */
  private waiting: State[] = [];
  private count = 0;
  private spare: State[] = [];
  private anchors: State[] = [];
  private readonly pending: State[] = [];
  private goal: State;
  private visit = 0;

  constructor(
    private readonly automaton: Automaton,
    private readonly text: string,
    private readonly timeLimit: TimeLimit,
  ) {
    this.goal = automaton.accept;
  }

  /** Every position up to `limit`, in rising order, at which a path from `entry` at `from` reaches `goal`. */
  findEnds(entry: State, goal: State, from: number, limit: number): number[] {
    const ends: number[] = [];
    this.begin(entry, goal);
    for (let position = from; ; position++) {
      if (this.anchors.length > 0) this.passAnchors(position);
      if (goal.visit === this.visit) ends.push(position);
      if (this.count === 0 || position === limit) return ends;
      this.consume(position, undefined);
    }
  }

  /**
   * If anything matches between `from` and `limit`, the last position before the end of the earliest match at which
   * no attempt had got further than a new one would. DXC looks for the start from there, and so has `(a*|b)c` match
   * only the `c` of `bc`.
   */
  findEarliestStart(from: number, limit: number): number | undefined {
    const { start, accept } = this.automaton;
    this.begin(start, accept);
    const openers = this.anchors.length === 0 && accept.visit !== this.visit ? this.waiting.slice(0, this.count) : [];
    let idleAt = from;
    for (let position = from; ; position++) {
      if (idleAt === position && openers.length > 0) position = idleAt = this.skipTo(openers, position, limit);
      if (this.anchors.length > 0) this.passAnchors(position);
      if (accept.visit === this.visit) return idleAt;
      if (position === limit) return undefined;
      if (!this.consume(position, start)) idleAt = position + 1;
    }
  }

  private skipTo(openers: readonly State[], from: number, limit: number): number {
    for (let position = from; position < limit; position++) {
      const byte = this.text.charCodeAt(position);
      for (const opener of openers) if (opener.bytes[byte] === 1) return position;
      this.timeLimit.spend(openers.length);
    }
    return limit;
  }

  private begin(entry: State, goal: State): void {
    this.goal = goal;
    this.clear();
    this.enter(entry);
  }

  private clear(): void {
    this.visit = ++visits;
    this.count = 0;
    if (this.anchors.length > 0) this.anchors = [];
  }

  /** Moves past one byte, and tells whether that led anywhere that a new attempt from `restart` does not. */
  private consume(position: number, restart: State | undefined): boolean {
    const byte = this.text.charCodeAt(position);
    const { waiting, count } = this;
    this.waiting = this.spare;
    this.spare = waiting;
    this.clear();
    if (restart) this.enter(restart);
    let hasProgressed = false;
    for (let index = 0; index < count; index++) {
      const state = waiting[index];
      if (state?.bytes[byte] !== 1 || state.next.visit === this.visit) continue;
      hasProgressed = true;
      this.enter(state.next);
    }
    return hasProgressed;
  }

  /** Marks all that can be reached from a state without reading a byte or passing an anchor. */
  private enter(first: State): void {
    let steps = 1;
    for (let state: State | undefined = first; state; steps++) {
      const isNew: boolean = state.visit !== this.visit;
      state.visit = this.visit;
      state = (isNew && state !== this.goal ? this.follow(state) : undefined) ?? this.pending.pop();
    }
    this.timeLimit.spend(steps);
  }

  private follow(state: State): State | undefined {
    switch (state.kind) {
      case 'byte':
        this.waiting[this.count++] = state;
        return undefined;
      case 'fork':
      case 'loop-end':
        this.pending.push(state.other);
        return state.next;
      case 'line-start':
      case 'line-end':
      case 'word-start':
      case 'word-end':
        this.anchors.push(state);
        return undefined;
      default:
        return state.next;
    }
  }

  /**
   * DXC passes the anchors of lines before those of words, so `[[:>:]]$` never matches. In a small regex it passes
   * no more in a row than are written, and one of words.
   */
  private passAnchors(position: number): void {
    const { syntax, isSmall } = this.automaton;
    const lineRounds =
      (anchorHolds('line-start', this.text, position) ? syntax.lineStarts : 0) +
      (anchorHolds('line-end', this.text, position) ? syntax.lineEnds : 0);
    if (lineRounds > 0) this.passRounds('line-start', 'line-end', position, isSmall ? lineRounds : Infinity);
    this.passRounds('word-start', 'word-end', position, isSmall ? 1 : Infinity);
  }

  private passRounds(opening: Anchor, closing: Anchor, position: number, rounds: number): void {
    for (let round = 0, index = 0; round < rounds && index < this.anchors.length; round++) {
      for (const reached = this.anchors.length; index < reached; index++) {
        const state = this.anchors[index];
        if (state?.kind !== opening && state?.kind !== closing) continue;
        if (anchorHolds(state.kind, this.text, position)) this.enter(state.next);
      }
    }
  }
}
