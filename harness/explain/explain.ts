import type { Died, DoesNotCompile, Refusal, Rejected } from '../check/outcome.js';
import { mismatchedPart } from '../dxc/parts/checked-parts.js';
import { shorten } from '../support/text.js';
import type { Pair } from '../toolchain/pair.js';
import { abridged, indented, type Fault } from './fault.js';
import { flagsFault, isAboutFlags } from './flags.js';
import { partFault, type ExplainOptions } from './parts.js';
import { ruleId } from './rule-id.js';
import { ruleFaults } from './rules.js';

export type { ExplainOptions } from './parts.js';

export interface Diagnosis {
  /** An id of the fault, the same on every release, route and wording. Those of several faults are joined by commas. */
  cause: string;
  /** What differs, in words. */
  explanation: string;
  /** A part's expected bytes were not had, for a reason that may pass. Such a diagnosis must not be reused. */
  isIncomplete?: true;
}

const linesOf = (text: string): string[] => text.split(/\r?\n/).filter((line) => line.trim());

async function rejectionFaults(pair: Pair, rejected: Rejected, options: ExplainOptions): Promise<Fault[]> {
  const { errors } = rejected;
  const faults = [
    ...errors.filter(isAboutFlags).map(flagsFault),
    ...ruleFaults(errors.filter((error) => !isAboutFlags(error) && !mismatchedPart(error))),
  ];
  for (const part of new Set(errors.flatMap((error) => mismatchedPart(error) ?? []))) {
    faults.push(await partFault(pair, rejected, part, options));
  }
  return faults;
}

/** Later errors often follow from the first, so that one names the fault. */
function compileFault({ diagnostics }: DoesNotCompile): Fault {
  const errors = linesOf(diagnostics).filter((line) => line.includes('error: '));
  const shown = errors.length > 0 ? errors : linesOf(diagnostics);
  const message = (shown[0] ?? '').replace(/^.*?(error|dxc failed ?): /, '');
  return {
    ids: [`compile/${ruleId(message)}`],
    lines: ['The shader does not compile when the compiler targets this validator.', ...indented(shown.map(abridged))],
  };
}

/** What a dying process prints differs by route and by run, and so does whether a time-out can be placed. */
function deathFault({ kind, in: place, detail }: Died): Fault {
  const who = place === 'either' ? 'compiler or the validator' : place;
  const details = indented(linesOf(detail).map(abridged), 4);
  if (kind === 'timed-out') return { ids: ['timeout'], lines: [`The ${who} did not finish.`, ...details] };
  const when = place === 'compiler' ? ' when it targeted this validator' : '';
  return { ids: [place === 'either' ? 'crash' : `crash/${place}`], lines: [`The ${who} crashed${when}.`, ...details] };
}

async function faultsOf(pair: Pair, refusal: Refusal, options: ExplainOptions): Promise<Fault[]> {
  switch (refusal.kind) {
    case 'rejected':
      return rejectionFaults(pair, refusal, options);
    case 'does-not-compile':
      return [compileFault(refusal)];
    case 'crashed':
    case 'timed-out':
      return [deathFault(refusal)];
  }
}

/** Why this pair refused a shader that the control accepts. It throws only when the run is aborted. */
export async function explain(pair: Pair, refusal: Refusal, options: ExplainOptions): Promise<Diagnosis> {
  const faults = await faultsOf(pair, refusal, options);
  return {
    cause: [...new Set(faults.flatMap(({ ids }) => ids))].sort().join(','),
    explanation: shorten(faults.flatMap(({ lines }) => lines).join('\n')),
    ...(faults.some(({ isIncomplete }) => isIncomplete) && { isIncomplete: true }),
  };
}
