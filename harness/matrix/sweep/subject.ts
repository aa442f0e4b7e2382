import type { Dependency } from '../../host/protocol.js';
import type { Target } from '../../dxc/reach.js';
import type { Deadline } from '../../support/deadline.js';
import type { Version } from '../../dxc/version.js';
import type { Pair } from '../../toolchain/pair.js';

/** What happened when a shader was put before a pair. */
export type Answer = { dependencies?: Dependency[] } & (
  | { kind: 'accepted' }
  | { kind: 'rejected'; errors: string; output: string }
  | { kind: 'crashed' | 'timed-out'; reason: string }
  /** No validator was handed anything. */
  | { kind: 'not-reached'; reason: string }
);

/** A shader of a sweep, as one compiler's pairs see it. */
export interface Subject {
  target?: Target;
  sourceBytes(): number | undefined;
  /** From `%dxilver`. */
  gate?: Version;
  /** Throws UnsupportedError when this pair cannot be asked about it at all. */
  admit(pair: Pair): void;
  ask(pair: Pair, deadline: Deadline): Promise<Answer>;
  /** What a person would type to see it. */
  command(pair: Pair): string[];
}
