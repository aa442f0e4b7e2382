import type { Counts, PairCounts } from '../results/counts.js';
import { distinct, groupBy } from '../results/keys.js';
import { CHANGES } from '../results/schema.js';
import type { Cell, CellName, Change, CompilerRecord, Onset, PairRecord, Results } from '../results/schema.js';
import { nounOf } from '../results/verdict-words.js';
import type { Verdict } from '../results/verdict.js';
import { compilerLabel, listWords, shortPairLabel } from '../results/words.js';
import { formatCount, plural } from '../support/text.js';

// What every format says in the same words.

const COUNT_COLUMNS: readonly (readonly [keyof Counts, string])[] = [
  ['passed', 'Passed'],
  ['validated', 'Validated'],
  ['failed', 'Failed'],
  ['expected', 'Expected'],
  ['unsupported', 'Unsupported'],
  ['notRun', 'Not run'],
  ['total', 'Total'],
];

export const COUNT_HEADINGS = [...COUNT_COLUMNS.map(([, name]) => name), 'Saw'];

const COUNTS_EXPLAINED =
  'Validated: passed, and reached the validator. Expected: a known break, a version gate or XFAIL. ' +
  'Saw: the validator gave an answer.';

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

export function explainCounts({ cells }: Results): string {
  const varied = cells.filter((cell) => cell.variation !== undefined).length;
  const note = `The counts include ${plural(varied, 'cell')} of --vary, but Saw has only the shaders as they were found.`;
  return varied > 0 ? `${COUNTS_EXPLAINED} ${note}` : COUNTS_EXPLAINED;
}

export function describeSeen({ shaders }: PairCounts): string {
  return `${formatCount(shaders.seen)} of ${formatCount(shaders.total)}`;
}

/** A pair's figures, in the order of COUNT_HEADINGS. */
export function countRow(entry: PairCounts): string[] {
  return [...COUNT_COLUMNS.map(([key]) => formatCount(entry.counts[key])), describeSeen(entry)];
}

export function describeRun(results: Results): string {
  const { suite, startedAt, durationMs } = results;
  const size = plural(suite.tests, nounOf(results));
  const names = suite.names.length > 0 ? ` (${listWords(suite.names, 4)})` : '';
  return `${size}${names}, ${formatTime(startedAt)}, ${formatDuration(durationMs)}`;
}

export function describeBuild({ build }: CompilerRecord): string | undefined {
  return (
    build && `Built by DXC's CI from commit ${build.commit}, in build ${build.id}; artifact SHA-256 ${build.sha256}`
  );
}

export function describeSweepOptions({ suite: { options = [] }, minValidated }: Results): string | undefined {
  const all = [...options, ...(minValidated === undefined ? [] : [`--min-validated ${minValidated}`])];
  return all.length > 0 ? `Options of the sweep: ${all.join(' ')}` : undefined;
}

export function describeCompiler(results: Results, name: string): string {
  const engines = distinct(results.pairs.flatMap(({ compiler, engine }) => (compiler === name && engine) || []));
  const build = results.compilers.find((compiler) => compiler.name === name)?.build;
  const facts = [
    `Compiler ${compilerLabel(results, name)}`,
    build && `commit ${build.commit}, build ${build.id}`,
    engines.length > 0 && `through its ${listWords(engines)}`,
  ];
  return facts.filter(Boolean).join(', ');
}

export function describeRoute({ state, route }: PairRecord): string {
  return (state === 'proved' && route) || state;
}

export function describeOnset({ since, orEarlier }: Onset): string {
  return `since ${since.slice(0, 10)}${orEarlier ? ' or earlier' : ''}`;
}

/** A cell that is named after a script or a project has the shader's own file beside its name. */
export function shaderLabel({ test, source }: Pick<Cell, 'test' | 'source'>): string {
  return source && source !== test ? `${test} (${source})` : test;
}

export function describeCell(results: Results, cell: CellName & Pick<Cell, 'source'>): string {
  const pair = shortPairLabel(results, cell);
  return `${shaderLabel(cell)} ${pair === cell.validator ? 'on' : 'with'} ${pair}`;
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

/** A pair that saw nothing, or too little. */
export interface Lack {
  pair: PairRecord;
  kind: string;
  reason: string;
  remedy?: string;
}

/** A pair that saw none of a sweep is both a gap and a shortfall. The shortfall is kept, since its remedy is better. */
export function lacksOf({ gaps, shortfalls, tooOld }: Pick<Verdict, 'gaps' | 'shortfalls' | 'tooOld'>): Lack[] {
  const reason = 'It saw none. Each needs a newer validator, or does not apply at all.';
  return [
    ...gaps.filter((gap) => gap.pair.state !== 'proved' || !shortfalls.some(({ pair }) => pair === gap.pair)),
    ...shortfalls.map((shortfall) => ({ ...shortfall, kind: 'saw too few shaders' })),
    ...tooOld.map((pair) => ({ pair, kind: 'too old for every shader', reason })),
  ];
}

/** One missing compiler or runtime leaves many pairs with the same reason. */
export function groupLacks(results: Results, verdict: Verdict): (Omit<Lack, 'pair'> & { pairs: string })[] {
  const groups = groupBy(lacksOf(verdict), ({ kind, reason, remedy }) => JSON.stringify([kind, reason, remedy]));
  return [...groups.values()].map((group) => ({
    ...(group[0] as Lack),
    pairs: listWords(group.map(({ pair }) => shortPairLabel(results, pair))),
  }));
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
