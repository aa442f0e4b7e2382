import { endingOf, isRejectedByControl, isUndecided } from '../../results/ending.js';
import { faultsOf } from '../../results/faults.js';
import { onsetFinder } from '../../results/history.js';
import { appendTo, cellKey, pairKey } from '../../results/keys.js';
import { isUnexpected, tallyOf } from '../../results/outcome.js';
import type { Cell, Change, Onset, PairRecord, Results } from '../../results/schema.js';
import type { Cause } from '../../results/triage.js';
import { compilerLabel } from '../../results/words.js';
import { failureWords, placeOf, reasonOf } from '../cause-words.js';
import { remember } from '../../support/once.js';
import { printable } from '../escape.js';
import { CHANGE_NAMES, describeOnset, formatTime } from '../wording.js';
import type { Entry, Look, PageData, TextName } from './browser/model.js';
import { causeId } from './links.js';

/** Keeps the page quick to open when tens of thousands of cells fail, each with its own output. */
export const OUTPUT_BUDGET_CHARACTERS = 16_000_000;

const OUTPUT_LEFT_OUT = 'Left out to keep this page small. It is in results.json.';

/** Stores each distinct value once. */
class Pool<Value> {
  readonly values: Value[] = [];
  private readonly places = new Map<string, number>();

  placeOf(value: Value, key: string): number {
    const place = this.places.get(key) ?? this.values.push(value) - 1;
    this.places.set(key, place);
    return place;
  }
}

function describeAnswer(cell: Cell): string {
  return `${failureWords(cell)} ${cell.validator}`;
}

function describeFailure(cell: Cell): [word: string, meaning: string] {
  const { status, finding } = cell;
  if (status === 'XPASS') return ['xpass', 'It passed, and its XFAIL line says that it fails.'];
  const word = status === 'FAIL' ? (finding === 'break' ? 'break' : 'fail') : status.toLowerCase();
  if (finding === 'break')
    return [word, `A break: ${describeAnswer(cell)}, and passes with the compiler's own validator.`];
  if (isRejectedByControl(cell)) return [word, "Rejected, by the compiler's own validator too."];
  return [word, finding ? "It fails with the compiler's own validator too." : 'It failed.'];
}

function describeUntested(cell: Cell): [Look, word: string, meaning: string] {
  if (isUndecided(cell)) return ['undecided', 'undecided', 'Time ran out before the answer.'];
  if (endingOf(cell) === 'not-applicable') return ['unsupported', 'not applicable', 'It does not apply to this pair.'];
  if (isRejectedByControl(cell)) return ['not-reached', 'rejected', "The compiler's own validator rejects it too."];
  return ['not-reached', 'not reached', 'The validator did not see it.'];
}

function describe(cell: Cell): [Look, word: string, meaning: string] {
  switch (tallyOf(cell)) {
    case 'failed':
      return ['failed', ...describeFailure(cell)];
    case 'unsupported':
      return describeUntested(cell);
    case 'expected':
      if (cell.known) return ['expected', 'known', `A break that is listed as known: ${describeAnswer(cell)}.`];
      if (cell.gate) return ['expected', 'gated', `As a version gate in the test expects: ${describeAnswer(cell)}.`];
      return ['expected', 'xfail', 'It fails, as its XFAIL line expects.'];
    case 'passed':
      if (cell.known) return ['stale', 'now passes', 'It is listed as a known break, and the validator accepted it.'];
      if (cell.validated) return ['validated', 'pass', 'It passed, and reached the validator.'];
      return ['unvalidated', 'not validated', 'It passed without reaching the validator.'];
  }
}

function describeOtherBreak(fault: Cell): string {
  const reason = reasonOf(fault);
  const heading = [fault.cause, describeAnswer(fault), placeOf(fault)].filter(Boolean).join(', ');
  return [heading, reason && `Expected: ${reason}`, fault.command, fault.message, fault.explanation]
    .filter(Boolean)
    .join('\n');
}

function textsOf(cell: Cell, onset: Onset | undefined): Partial<Record<TextName, string>> {
  const { source, message, cause, explanation, hint, reproduce, command, output } = cell;
  return {
    ...{ source, message, cause, explanation, hint, reproduce, command, output },
    assumed: cell.assumed?.join('; '),
    reason: [reasonOf(cell), cell.known?.link].filter(Boolean).join(' '),
    since: onset && describeOnset(onset),
    place: placeOf(cell),
    otherBreaks: faultsOf(cell).slice(1).map(describeOtherBreak).join('\n\n'),
    warnings: cell.warnings?.join('\n'),
  };
}

function entryOf(cell: Cell, change: Change | undefined): Omit<Entry, 'texts'> {
  const [look, word, meaning] = describe(cell);
  const remarks = [
    change && `Against the baseline: ${CHANGE_NAMES[change]}.`,
    cell.reused && 'Reused from an earlier sweep.',
    cell.ranAt && `Kept from the run of ${formatTime(cell.ranAt)}.`,
  ];
  const tags = [
    Boolean(cell.warnings?.length) && ('warnings' as const),
    Boolean(cell.assumed?.length) && ('assumed' as const),
    isUndecided(cell) && ('undecided' as const),
  ].filter((tag) => tag !== false);
  return {
    look,
    word: change === 'new' ? `new ${word}` : word,
    meaning: [meaning, ...remarks.filter(Boolean)].join(' '),
    change,
    tags: tags.length > 0 ? tags : undefined,
  };
}

/** The table leaves out the pairs that have no cell; the matrix above it shows them. */
export function pairsWithCells(results: Results): PairRecord[] {
  const present = new Set(results.cells.map(pairKey));
  return results.pairs.filter((pair) => present.has(pairKey(pair)));
}

/** Examples and unexpected failures have the first claim on the budget. */
function cellsWithOutput(results: Results, causes: readonly Cause[]): Set<Cell> {
  const examples = new Set(causes.map((cause) => cellKey(cause.example)));
  const ranked = new Set([
    ...results.cells.filter((cell) => examples.has(cellKey(cell))),
    ...results.cells.filter(isUnexpected),
    ...results.cells,
  ]);
  let room = OUTPUT_BUDGET_CHARACTERS;
  return new Set([...ranked].filter((cell) => (room -= cell.output?.length ?? 0) >= 0 || !cell.output));
}

/** Most cells have no failure, and differ only in what their entries do not show. Those are worked out once. */
function likenessOf(cell: Cell): string | undefined {
  if ((cell.status !== 'PASS' && cell.status !== 'UNSUPPORTED') || cell.output) return undefined;
  return JSON.stringify({ ...cell, test: 0, durationMs: 0, stage: 0, shaderModel: 0 });
}

export function pageData(results: Results, causes: readonly Cause[]): PageData {
  const pairs = pairsWithCells(results);
  const places = new Map(pairs.map((pair, place) => [pairKey(pair), place]));
  const changes = new Map(results.comparison?.changes.map((entry) => [cellKey(entry), entry.change]));
  const onsetOf = onsetFinder(results);
  const causeIds = new Map<string, string[]>();
  for (const [cause, id] of causes.map((each) => [each, causeId(each)] as const)) {
    for (const cell of cause.cells) appendTo(causeIds, cellKey(cell), id);
  }
  const withOutput = cellsWithOutput(results, causes);
  const texts = new Pool<string>();
  const entries = new Pool<Entry>();
  const rows = new Map<string, number[]>();
  const placeOfEntry = (cell: Cell): number => {
    const key = cellKey(cell);
    const entry: Entry = { causes: causeIds.get(key), texts: {}, ...entryOf(cell, changes.get(key)) };
    const shown = withOutput.has(cell) ? cell : { ...cell, output: OUTPUT_LEFT_OUT };
    for (const [name, text] of Object.entries(textsOf(shown, onsetOf(cell)))) {
      if (text) entry.texts[name as TextName] = texts.placeOf(printable(text), text);
    }
    return entries.placeOf(entry, JSON.stringify(entry));
  };
  const placesOfAlike = new Map<string, number>();
  for (const cell of results.cells) {
    const likeness = changes.has(cellKey(cell)) ? undefined : likenessOf(cell);
    const row = rows.get(cell.test) ?? pairs.map(() => -1);
    row[places.get(pairKey(cell)) ?? 0] =
      likeness === undefined ? placeOfEntry(cell) : remember(placesOfAlike, likeness, () => placeOfEntry(cell));
    rows.set(cell.test, row);
  }
  return {
    columns: pairs.map(({ compiler, validator, library }) => ({
      compiler: printable(compiler),
      compilerLabel: printable(compilerLabel(results, compiler)),
      validator: printable(validator),
      library: library && printable(library.path),
    })),
    rows: [...rows].map(([test, row]) => [printable(test), row]),
    entries: entries.values,
    texts: texts.values,
  };
}
