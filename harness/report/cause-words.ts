import { failureOf, isRejectedByControl, isRejectedEverywhere } from '../results/ending.js';
import { distinct, groupBy } from '../results/keys.js';
import { messageLines } from '../results/message.js';
import { RESULTS_FILE } from '../results/read.js';
import type { Cell, Failure } from '../results/schema.js';
import type { Cause, CauseKind } from '../results/triage.js';
import { listWords } from '../results/words.js';
import { PACKAGE_NAME } from '../support/package.js';
import { quoteCommand } from '../support/quote.js';
import { formatCount, plural } from '../support/text.js';
import { describeOnset } from './wording.js';

// What every format says of a failure and of its cause.

/** How to write a command that reads these results. */
export interface CommandContext {
  launcher: readonly string[];
  results: string;
  platform?: NodeJS.Platform;
}

/** A report file may be read anywhere, so its commands are written for its own folder, alike on every machine. */
export const BESIDE_THE_REPORT: CommandContext = { launcher: [PACKAGE_NAME], results: RESULTS_FILE, platform: 'linux' };

const UNCONFIRMED = 'cause unconfirmed: the part could not be compared, so this may be another fault in it';

const KIND_NAMES: Record<CauseKind, string> = {
  break: 'Break',
  failure: 'Other failure',
  known: 'Known break',
  gated: 'Behind a version gate',
};

/** Each is followed by the names of validators. */
const FAILURE_WORDS: Record<Failure, string> = {
  rejected: 'rejected by',
  'output-differs': 'output differs on',
  'does-not-compile': 'does not compile on',
  crashed: 'crashes on',
  'timed-out': 'times out on',
};

/** Results of 0.1.0 do not say how a test failed, so they are not called rejections either. */
export function failureWords(cell: Cell): string {
  const failure = failureOf(cell);
  return failure ? FAILURE_WORDS[failure] : 'fails on';
}

export function kindName({ kind, cells, acceptedBy }: Cause): string {
  const isRejectedByAll = cells.every(isRejectedEverywhere) && cells.some(isRejectedByControl);
  if (kind !== 'failure' || !isRejectedByAll) return KIND_NAMES[kind];
  if (acceptedBy.length > 0) return 'Disagreement between releases';
  return cells.every((cell) => cell.precompiled) ? 'Invalid container' : 'Rejected by every validator';
}

export function describeExtent(cause: Cause, noun = 'test'): string {
  const cells = cause.cells.length > cause.tests ? ` in ${plural(cause.cells.length, 'cell')}` : '';
  const fresh = cause.fresh > 0 && `${formatCount(cause.fresh)} new`;
  return [plural(cause.tests, noun) + cells, fresh, cause.onset && describeOnset(cause.onset)]
    .filter(Boolean)
    .join(', ');
}

export interface Answer {
  words: string;
  validators: string[];
  isFailure: boolean;
}

/** The validators, by what became of the cause's shaders on them. */
export function answersOf(cause: Cause): Answer[] {
  const failures = [...groupBy(cause.cells, failureWords)].map(([words, cells]) => {
    const names = new Set(cells.map((cell) => cell.validator));
    // The control rejected these too, whether or not it was among the pairs.
    const control = cells.every(isRejectedByControl) ? ['internal'] : [];
    return { words, validators: distinct([...control, ...cause.failedOn.filter((name) => names.has(name))]) };
  });
  const words = cause.failure === 'rejected' ? 'accepted by' : 'passes on';
  return [
    ...failures.map((answer) => ({ ...answer, isFailure: true })),
    ...(cause.acceptedBy.length > 0 ? [{ words, validators: cause.acceptedBy, isFailure: false }] : []),
  ];
}

/** As `3 tests; rejected by 1.8.2502; accepted by internal`. */
export function summariseCause(cause: Cause, noun: string): string {
  const answers = answersOf(cause).map(({ words, validators }) => `${words} ${listWords(validators)}`);
  return [describeExtent(cause, noun), ...answers].join('; ');
}

/** Why a failure is tolerated. */
export function reasonOf({ known, gate }: Cell): string | undefined {
  if (!known) return gate;
  return known.unconfirmed ? `${known.reason} (${UNCONFIRMED})` : known.reason;
}

/** An unconfirmed one comes first, so that a cut list still has it. */
export function reasonsOf({ cells }: Cause): string[] {
  const unconfirmed = cells.filter((cell) => cell.known?.unconfirmed);
  return distinct([...unconfirmed, ...cells].flatMap((cell) => reasonOf(cell) ?? []));
}

export function placeOf({ file, line }: Cell): string | undefined {
  return file && [file, line].filter(Boolean).join(':');
}

/** The message, unless the explanation quotes all of it. */
export function unquotedMessage({ message, explanation = '' }: Cell): string | undefined {
  return messageLines(message).every((line) => explanation.includes(line)) ? undefined : message;
}

/** The validator's errors that name a line of the shader, where no explanation does. A message has no places. */
export function locatedErrors({ failure, explanation, output }: Cell): string[] {
  if (failure !== 'rejected' || explanation) return [];
  return distinct(messageLines(output).filter((line) => /:\d+(:\d+)?: error: /.test(line)));
}

/** The commands that shrink a break and find its first bad compiler. A finished container has no compiler to find. */
export function nextSteps({ id, kind, cells }: Cause, context: CommandContext): string[] {
  const breaks = cells.filter(({ failure }) => failure === 'rejected' || failure === 'crashed');
  if (id === undefined || kind === 'failure' || breaks.length === 0) return [];
  const command = (name: string, ...more: string[]): string =>
    quoteCommand([...context.launcher, name, context.results, '--cause', id, ...more], context.platform);
  return [
    command('reduce', '--out', 'reduced'),
    ...(breaks.every((cell) => cell.precompiled) ? [] : [command('bisect')]),
  ];
}
