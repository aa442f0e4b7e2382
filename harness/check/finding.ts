import { isEmptyLibrary } from '../dxc/container.js';
import type { Accepted, Died, DoesNotCompile, NotApplicable, NotReached } from './outcome.js';
import type { Outcome, Refusal, Rejected } from './outcome.js';

/** What an outcome means, given what the compiler's own validator made of the same shader. */
export type Finding =
  | { kind: 'validated'; accepted: Accepted }
  | { kind: 'not-applicable'; why: NotApplicable }
  | { kind: 'not-reached'; why: NotReached }
  /** The control accepts it. */
  | { kind: 'break'; refusal: Refusal }
  | { kind: 'fails-everywhere'; refusal: Refusal; control: Rejected | DoesNotCompile | Died }
  /** There is no control to hold it to. Such a refusal must not vanish from the report. */
  | { kind: 'uncontrolled'; refusal: Refusal }
  /** Time ran out, and the control did not accept the shader. */
  | { kind: 'undecided'; refusal: Refusal; timedOut: 'pair' | 'control' };

export function isRefusal(outcome: Outcome): outcome is Outcome & Refusal {
  return outcome.kind !== 'accepted' && outcome.kind !== 'not-applicable' && outcome.kind !== 'not-reached';
}

function findingOfRefusal(refusal: Refusal, control: Outcome | undefined): Finding {
  if (control?.kind === 'accepted') return { kind: 'break', refusal };
  if (refusal.kind === 'timed-out') return { kind: 'undecided', refusal, timedOut: 'pair' };
  switch (control?.kind) {
    case 'timed-out':
      return { kind: 'undecided', refusal, timedOut: 'control' };
    case 'rejected':
    case 'does-not-compile':
    case 'crashed':
      return { kind: 'fails-everywhere', refusal, control };
    case 'not-applicable':
    case 'not-reached':
    case undefined:
      return { kind: 'uncontrolled', refusal };
  }
}

/** `control` is needed only for a refusal. On the internal pair it is the outcome itself. */
export function findingOf(outcome: Outcome, control?: Outcome): Finding {
  switch (outcome.kind) {
    case 'accepted':
      return isEmptyLibrary(outcome.container)
        ? { kind: 'not-reached', why: { kind: 'empty-library' } }
        : { kind: 'validated', accepted: outcome };
    case 'not-applicable':
      return { kind: 'not-applicable', why: outcome.why };
    case 'not-reached':
      return { kind: 'not-reached', why: outcome.why };
    case 'rejected':
    case 'does-not-compile':
    case 'crashed':
    case 'timed-out':
      return findingOfRefusal(outcome, control);
  }
}
