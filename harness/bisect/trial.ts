import { check } from '../check/check.js';
import { findingOf, isRefusal } from '../check/finding.js';
import type { NotApplicable, NotReached, Refusal } from '../check/outcome.js';
import { isUnusable, type Session } from '../check/session.js';
import type { Shader } from '../check/shader.js';
import { explain } from '../explain/explain.js';
import { isAmong } from '../results/cause-id.js';
import { InputError } from '../support/errors.js';
import type { Compiler } from '../toolchain/compiler.js';
import type { CompilerChoice } from '../toolchain/find-compiler.js';
import type { NamedValidator } from '../toolchain/validator.js';
import type { Answer } from './search.js';

/** The break that is searched for. */
export interface SoughtBreak {
  cause: string;
  shader: Shader;
  validator: NamedValidator;
}

/** What one compiler did with a break's shader. */
export type Trial =
  | { kind: 'accepted' }
  | { kind: 'rejected-by-own' }
  | { kind: 'break' }
  | { kind: 'other-break'; cause: string }
  | { kind: 'no-verdict'; refusal: Refusal }
  | { kind: 'not-tried'; why: NotApplicable | NotReached }
  | { kind: 'unavailable'; detail: string }
  | { kind: 'not-built'; detail: string };

export const ANSWER_OF_TRIAL: Record<Trial['kind'], Answer> = {
  accepted: 'good',
  // Nothing that it lets through is refused, so there is no break.
  'rejected-by-own': 'good',
  break: 'bad',
  // The other fault may hide this one.
  'other-break': 'unknown',
  'no-verdict': 'unknown',
  'not-tried': 'unknown',
  unavailable: 'unknown',
  'not-built': 'unknown',
};

async function tryOn(session: Session, compiler: Compiler, { cause, shader, validator }: SoughtBreak): Promise<Trial> {
  const pair = await session.openPair(compiler, validator);
  const outcome = await check(pair, shader, session);
  const control = isRefusal(outcome) ? await session.control(compiler) : undefined;
  const finding = findingOf(outcome, control && (await check(control, shader, session)));
  switch (finding.kind) {
    case 'validated':
      return { kind: 'accepted' };
    case 'not-applicable':
    case 'not-reached':
      return { kind: 'not-tried', why: finding.why };
    case 'break': {
      const options = { searchesBytes: true, timeoutSeconds: session.timeoutSeconds };
      const found = (await explain(pair, finding.refusal, options)).cause;
      return isAmong(cause, [found]) ? { kind: 'break' } : { kind: 'other-break', cause: found };
    }
    case 'fails-everywhere':
      return finding.control.kind === 'rejected'
        ? { kind: 'rejected-by-own' }
        : { kind: 'no-verdict', refusal: finding.control };
    case 'uncontrolled':
    case 'undecided':
      return { kind: 'no-verdict', refusal: finding.refusal };
  }
}

function asUnavailable(error: unknown): Trial {
  // A build that succeeded may have left no compiler where one was expected.
  if (isUnusable(error) || error instanceof InputError) return { kind: 'unavailable', detail: error.message };
  throw error;
}

/** Opens a compiler, tries every break on it, and closes it again, so that its files may be built over. */
export async function tryCompiler(
  session: Session,
  choose: () => CompilerChoice,
  breaks: readonly SoughtBreak[],
): Promise<Trial[]> {
  let compiler: Compiler;
  try {
    compiler = await session.openCompiler(choose(), 'library');
  } catch (error) {
    session.signal.throwIfAborted();
    return breaks.map(() => asUnavailable(error));
  }
  try {
    const trials: Trial[] = [];
    for (const sought of breaks) trials.push(await tryOn(session, compiler, sought).catch(asUnavailable));
    session.signal.throwIfAborted();
    return trials;
  } finally {
    await session.closeCompiler(compiler);
  }
}
