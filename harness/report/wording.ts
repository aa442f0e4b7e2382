import type { Counts } from '../results/counts.js';
import type { Gap } from '../results/gaps.js';
import { distinct, groupBy } from '../results/keys.js';
import { causeOf } from '../results/message.js';
import { CHANGES, type CellName, type Change, type Onset, type PairRecord, type Results } from '../results/schema.js';
import type { Cause, CauseKind } from '../results/triage.js';
import { compilerLabel, listWords, shortPairLabel } from '../results/words.js';
import { formatCount, plural } from '../support/text.js';

// What every format says in the same words.

export const COUNT_COLUMNS: readonly (readonly [keyof Counts, string])[] = [
  ['passed', 'Passed'],
  ['validated', 'Validated'],
  ['failed', 'Failed'],
  ['expected', 'Expected'],
  ['unsupported', 'Unsupported'],
  ['notRun', 'Not run'],
  ['total', 'Total'],
];

export const COUNTS_EXPLAINED =
  'Validated: passed, and reached the validator. Expected: a known break, a version gate or XFAIL.';

export const KIND_NAMES: Record<CauseKind, string> = {
  break: 'Break',
  failure: 'Other failure',
  known: 'Known break',
  gated: 'Behind a version gate',
};

export const CHANGE_NAMES: Record<Change, string> = {
  new: 'new',
  fixed: 'fixed',
  'still-failing': 'still failing',
  'newly-skipped': 'newly skipped',
  'no-longer-validated': 'no longer validated',
  added: 'added',
  removed: 'removed',
};

export const STALE_ADVICE = 'These now pass. Take them out of the known failures, or narrow their entries.';

export function formatTime(isoTime: string): string {
  return `${isoTime.slice(0, 10)} ${isoTime.slice(11, 16)} UTC`;
}

function formatDuration(milliseconds: number): string {
  const seconds = Math.round(milliseconds / 1000);
  return seconds < 90 ? `${(milliseconds / 1000).toFixed(1)} s` : `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}

export function describeRun({ command, suite, startedAt, durationMs }: Results): string {
  const size = plural(suite.tests, command === 'sweep' ? 'shader' : 'test');
  const names = suite.names.length > 0 ? ` (${listWords(suite.names, 4)})` : '';
  return `${size}${names}, ${formatTime(startedAt)}, ${formatDuration(durationMs)}`;
}

export function describeCompiler(results: Results, name: string): string {
  const engines = distinct(results.pairs.flatMap(({ compiler, engine }) => (compiler === name && engine) || []));
  return `Compiler ${compilerLabel(results, name)}${engines.length > 0 ? `, through its ${listWords(engines)}` : ''}`;
}

export function describeRoute({ state, route }: PairRecord): string {
  return (state === 'proved' && route) || state;
}

export function describeOnset({ since, orEarlier }: Onset): string {
  return `since ${since.slice(0, 10)}${orEarlier ? ' or earlier' : ''}`;
}

export function describeExtent(cause: Cause): string {
  const cells = cause.cells.length > cause.tests ? ` in ${plural(cause.cells.length, 'cell')}` : '';
  const fresh = cause.fresh > 0 && `${formatCount(cause.fresh)} new`;
  return [plural(cause.tests, 'test') + cells, fresh, cause.onset && describeOnset(cause.onset)]
    .filter(Boolean)
    .join(', ');
}

/** Only a break is the validator's doing. */
export function rejectionWords(cause: Cause): { rejected: string; accepted: string } {
  return cause.kind === 'failure'
    ? { rejected: 'fails on', accepted: 'passes on' }
    : { rejected: 'rejected by', accepted: 'accepted by' };
}

export function excusesOf(cause: Cause): string[] {
  return distinct(cause.cells.flatMap((cell) => cell.known?.reason ?? cell.gate ?? []));
}

export function describeCell(results: Results, cell: CellName): string {
  const pair = shortPairLabel(results, cell);
  return `${cell.test} ${pair === cell.validator ? 'on' : 'with'} ${pair}`;
}

export function changesByKind(results: Results): [Change, CellName[]][] {
  const groups = groupBy(results.comparison?.changes ?? [], (entry) => entry.change);
  return CHANGES.map((change) => [change, groups.get(change) ?? []]);
}

export function describeChanges(results: Results): string {
  return changesByKind(results)
    .map(([change, cells]) => `${formatCount(cells.length)} ${CHANGE_NAMES[change]}`)
    .join(', ');
}

/** One missing compiler or runtime leaves many pairs with the same reason. */
export function groupGaps(results: Results, gaps: readonly Gap[]): (Omit<Gap, 'pair'> & { pairs: string })[] {
  const groups = groupBy(gaps, ({ kind, reason, remedy }) => JSON.stringify([kind, reason, remedy]));
  return [...groups.values()].map((group) => ({
    ...(group[0] as Gap),
    pairs: listWords(group.map(({ pair }) => shortPairLabel(results, pair))),
  }));
}

/** Why cells were UNSUPPORTED, commonest first. Reasons that differ only in numbers and names count as one. */
export function unsupportedReasons(results: Results): { reason: string; cells: number }[] {
  const skipped = results.cells.filter((cell) => cell.status === 'UNSUPPORTED');
  const messages = groupBy(skipped, (cell) => cell.message);
  const commonestFirst = [...messages]
    .map(([message = 'No reason was recorded.', cells]) => ({
      reason: message.split('\n')[0] ?? '',
      cells: cells.length,
    }))
    .sort((left, right) => right.cells - left.cells);
  return [...groupBy(commonestFirst, ({ reason }) => causeOf(reason)).values()]
    .map((group) => ({
      reason: `${group[0]?.reason}${group.some(({ reason }) => reason !== group[0]?.reason) ? ' (or the like)' : ''}`,
      cells: group.reduce((sum, { cells }) => sum + cells, 0),
    }))
    .sort((left, right) => right.cells - left.cells);
}

export function warningsOf(results: Results): string[] {
  return distinct(results.cells.flatMap((cell) => cell.warnings ?? []));
}

export function pairNotes(results: Results): string[] {
  const notes = results.pairs.flatMap((pair) => (pair.notes ?? []).map((note) => ({ note, pair })));
  return [...groupBy(notes, ({ note }) => note)].map(
    ([note, group]) => `${listWords(group.map(({ pair }) => shortPairLabel(results, pair)))}: ${note}`,
  );
}

export function describeReuse(results: Results): string | undefined {
  const reused = results.cells.filter((cell) => cell.reused).length;
  return reused > 0 ? `${plural(reused, 'result was', 'results were')} reused from an earlier sweep.` : undefined;
}

/** The first `limit` items as text, and a last line for the rest. */
export function firstOf<Item>(items: readonly Item[], limit: number, describe: (item: Item) => string): string[] {
  const rest = items.length - limit;
  return [...items.slice(0, limit).map(describe), ...(rest > 0 ? [`and ${formatCount(rest)} more`] : [])];
}
