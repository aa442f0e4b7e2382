import { InputError } from '../../../support/errors.js';
import { formatCount } from '../../../support/text.js';

/** For one source with all its includes. Each is well above real use; docs/sweep.md states them. */
export const SOURCE_LIMITS = {
  tokens: 4_000_000,
  includes: 20_000,
  /** The compiler's own limit. */
  includeDepth: 200,
} as const;

export function pastLimit(limit: number, what: string): InputError {
  return new InputError(`Its preprocessing goes past the limit of ${formatCount(limit)} ${what}.`);
}

/** Macros and includes can double a text at every step, so all work is counted. */
export class Budget {
  private tokens = 0;
  private includes = 0;

  spend(tokens: number): void {
    this.tokens += tokens;
    if (this.tokens > SOURCE_LIMITS.tokens) throw pastLimit(SOURCE_LIMITS.tokens, 'tokens');
  }

  open(depth: number): void {
    if (depth > SOURCE_LIMITS.includeDepth) throw pastLimit(SOURCE_LIMITS.includeDepth, 'nested includes');
    if (++this.includes > SOURCE_LIMITS.includes) throw pastLimit(SOURCE_LIMITS.includes, 'includes');
  }
}
