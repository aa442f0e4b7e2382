import { check } from '../check/check.js';
import { findingOf, isRefusal } from '../check/finding.js';
import type { Refusal } from '../check/outcome.js';
import type { Shader } from '../check/shader.js';
import { explain } from '../explain/explain.js';
import { idsOf, isBare, mayBeSame } from '../results/cause-id.js';
import { sha256 } from '../support/files.js';
import type { Pair } from '../toolchain/pair.js';
import { cached, type IsInteresting } from './search.js';
import { shaderOf, type TestCase } from './test-case.js';

/** The break that a reduction must keep. */
export interface Target {
  cause: string;
  pair: Pair;
  control: Pair;
}

interface JudgeOptions {
  timeoutSeconds: number;
  /** A lower limit for each compile. */
  limitSeconds?: number;
  /** Is heeded between two steps. Ending a compile would cost its worker. */
  unwanted?: AbortSignal;
}

export interface Judgement {
  /** Present when the shader shows the target's break: how long the control took to accept it. */
  controlSeconds?: number;
  /** The pair refused it in another way. The control was not asked. */
  otherCause?: string;
}

/** A candidate may take this many times as long as the last good one, and never less than the floor. */
const PATIENCE = { factor: 8, floorSeconds: 2 };

/** A refusal's cause. It says no more of a part than the target's does, so that a bare id stays bare. */
export async function causeOf(target: Target, refusal: Refusal, timeoutSeconds: number): Promise<string> {
  const wanted = idsOf(target.cause);
  const searchesBytes = wanted.some((id) => id.startsWith('part/') && !isBare(id));
  const { cause } = await explain(target.pair, refusal, { searchesBytes, timeoutSeconds });
  const bareIds = wanted.filter(isBare);
  const ids = idsOf(cause).map((id) => bareIds.find((bare) => mayBeSame(bare, id)) ?? id);
  return [...new Set(ids)].sort().join(',');
}

export async function judge(
  target: Target,
  shader: Shader,
  { timeoutSeconds, limitSeconds = timeoutSeconds, unwanted }: JudgeOptions,
): Promise<Judgement> {
  const outcome = await check(target.pair, shader, { timeoutSeconds: limitSeconds });
  if (!isRefusal(outcome)) return {};
  unwanted?.throwIfAborted();
  const cause = await causeOf(target, outcome, timeoutSeconds);
  if (cause !== target.cause) return { otherCause: cause };
  unwanted?.throwIfAborted();
  const start = performance.now();
  const control = await check(target.control, shader, { timeoutSeconds: limitSeconds });
  if (findingOf(outcome, control).kind !== 'break') return {};
  return { controlSeconds: (performance.now() - start) / 1000 };
}

/** Whether a candidate has the target's cause. The time that it is given falls as the shader gets smaller. */
export function hasCauseOf(target: Target, timeoutSeconds: number, onCheck: () => void): IsInteresting<TestCase> {
  let limitSeconds = timeoutSeconds;
  const ask = cached<Shader>(
    async (shader, unwanted) => {
      onCheck();
      const { controlSeconds } = await judge(target, shader, { timeoutSeconds, limitSeconds, unwanted });
      if (controlSeconds === undefined) return false;
      const patience = Math.max(PATIENCE.floorSeconds, PATIENCE.factor * controlSeconds);
      limitSeconds = Math.min(timeoutSeconds, patience);
      return true;
    },
    (shader) => sha256(JSON.stringify(shader)),
  );
  return (testCase, unwanted) => ask(shaderOf(testCase), unwanted);
}
