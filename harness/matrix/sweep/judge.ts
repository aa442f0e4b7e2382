import { LibraryError, WorkerCrash } from '../../host/worker-process.js';
import { Deadline, TimeoutError } from '../../support/deadline.js';
import { UnsupportedError } from '../../support/errors.js';
import { quoteCommand } from '../../support/quote.js';
import { shorten } from '../../support/text.js';
import { compareVersions } from '../../dxc/version.js';
import type { Pair } from '../../toolchain/pair.js';
import type { MatrixSession } from '../session.js';
import type { CellResult } from '../workload.js';
import type { Answer, Subject } from './subject.js';

type Refusal = Exclude<Answer, { kind: 'accepted' | 'not-reached' }>;

const STATUS_OF_REFUSAL = { rejected: 'FAIL', crashed: 'CRASH', 'timed-out': 'TIMEOUT' } as const;

export function unsupported(reason: string): CellResult {
  return { status: 'UNSUPPORTED', validated: false, message: shorten(reason) };
}

export async function ask(session: MatrixSession, subject: Subject, pair: Pair): Promise<Answer> {
  try {
    subject.admit(pair);
    return await Deadline.run(session.timeoutSeconds, session.signal, (deadline) => subject.ask(pair, deadline));
  } catch (error) {
    if (error instanceof UnsupportedError || error instanceof LibraryError)
      return { kind: 'not-reached', reason: error.message };
    if (error instanceof TimeoutError) return { kind: 'timed-out', reason: error.message };
    if (error instanceof WorkerCrash) return { kind: 'crashed', reason: error.message };
    throw error;
  }
}

const wordsOf = (answer: Exclude<Answer, { kind: 'accepted' }>): string =>
  answer.kind === 'rejected' ? answer.errors : (answer.reason.split('\n')[0] ?? '');

function breakOf(subject: Subject, pair: Pair, refusal: Refusal): CellResult {
  const { gate } = subject;
  const isGated = gate !== undefined && compareVersions(gate, pair.validator?.hosted.version ?? gate) > 0;
  return {
    status: isGated ? 'XFAIL' : STATUS_OF_REFUSAL[refusal.kind],
    validated: refusal.kind === 'rejected',
    finding: 'break',
    gate: isGated ? `%dxilver ${gate}` : undefined,
    message: shorten(wordsOf(refusal)),
    output: shorten(refusal.kind === 'rejected' ? refusal.output : refusal.reason),
    command: quoteCommand(subject.command(pair)),
    sourceBytes: subject.sourceBytes(),
  };
}

/** The one question of a sweep: does this validator refuse what the compiler's own accepts? */
export function verdictOf(subject: Subject, pair: Pair, answer: Answer, control: Answer | undefined): CellResult {
  if (answer.kind === 'accepted') return { status: 'PASS', validated: true };
  if (answer.kind === 'not-reached') return unsupported(answer.reason);
  // A refusal that cannot be checked against a control must not vanish from the report.
  if (!control) return { ...breakOf(subject, pair, answer), finding: undefined };
  if (control.kind === 'accepted') return breakOf(subject, pair, answer);
  const how = control.kind === 'rejected' ? 'rejects it' : 'does not accept it';
  return unsupported(`The compiler's own validator ${how}${pair.validator ? ' too' : ''}: ${wordsOf(control)}`);
}
