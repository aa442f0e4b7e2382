import type { Refusal } from '../check/outcome.js';
import type { Pair } from '../toolchain/pair.js';

export interface Diagnosis {
  /** An id of the fault, the same on every release, route and wording. */
  cause: string;
  /** What differs, in words. */
  explanation: string;
}

export interface ExplainOptions {
  /** False skips the search for a part's expected bytes. */
  searchesBytes: boolean;
  timeoutSeconds: number;
}

const slug = (text: string): string => (text.toLowerCase().match(/[a-z]+/g) ?? []).slice(0, 8).join('-');

/** Why this pair refused a shader that the control accepts. It throws only when the run is aborted. */
export const explain: (pair: Pair, refusal: Refusal, options: ExplainOptions) => Promise<Diagnosis> = (_, refusal) => {
  if (refusal.kind === 'does-not-compile')
    return Promise.resolve({ cause: 'compiler/error', explanation: refusal.diagnostics });
  if (refusal.kind !== 'rejected')
    return Promise.resolve({ cause: `${refusal.in}/${refusal.kind}`, explanation: refusal.detail });
  const rule = refusal.errors[0]?.rule ?? '';
  return Promise.resolve({ cause: `rule/${slug(rule)}`, explanation: rule });
};
