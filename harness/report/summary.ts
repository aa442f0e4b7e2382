import { validatedFalls } from '../results/compare.js';
import { countPairs, standingOf, type Standing } from '../results/counts.js';
import { distinct, groupBy } from '../results/keys.js';
import { isStaleKnown, passedWithoutValidator } from '../results/outcome.js';
import type { CellName, Results } from '../results/schema.js';
import { isTolerated, triage, type Cause } from '../results/triage.js';
import { judge, type Verdict } from '../results/verdict.js';
import { listWords, shortPairLabel } from '../results/words.js';
import { formatCount, plural, shorten } from '../support/text.js';
import { clip, withoutCommands } from './escape.js';
import { MARKDOWN_MARK, bulletList, codeBlock, escapeMarkdown, table } from './markdown.js';
import * as wording from './wording.js';

/** A comment on a pull request holds 65,536 characters, and a step summary 1 MiB. */
export const SUMMARY_BYTES = 60_000;

const ITEMS_SHOWN = 10;
const TEXT_LIMIT = 500;
const CUT_NOTICE = '_Shortened to fit GitHub. index.html and results.json have everything._';
const MARKS: Record<Verdict['state'] | Standing, string> = {
  passed: '✅',
  expected: '✅',
  failed: '❌',
  incomplete: '⚠️',
  interrupted: '⚠️',
  partial: '⚠️',
  'not-tested': '⚠️',
};

function text(value: string): string {
  return escapeMarkdown(clip(value, TEXT_LIMIT));
}

function list<Item>(items: readonly Item[], describe: (item: Item) => string, limit = ITEMS_SHOWN): string {
  return bulletList(wording.firstOf(items, limit, (item) => clip(describe(item).replaceAll('\n', ' '), TEXT_LIMIT)));
}

function cellList(results: Results, cells: readonly CellName[]): string {
  return list(cells, (cell) => wording.describeCell(results, cell));
}

/** A heading goes with its first block, so that neither is kept without the other. */
function section(heading: string, blocks: readonly string[]): string[] {
  const [first, ...rest] = blocks.filter(Boolean);
  return first ? [`### ${heading}\n\n${first}`, ...rest] : [];
}

function matrixBlocks(results: Results): string[] {
  const header = ['Validator', 'Route', ...wording.COUNT_COLUMNS.map(([, name]) => name)];
  return [...groupBy(countPairs(results), ({ pair }) => pair.compiler)].map(([compiler, group]) => {
    const rows = group.map(({ pair, counts }) => {
      const mark = MARKS[standingOf({ pair, counts })];
      const numbers = wording.COUNT_COLUMNS.map(([key]) => formatCount(counts[key]));
      return [`${mark} ${clip(pair.validator, TEXT_LIMIT)}`, wording.describeRoute(pair), ...numbers];
    });
    return `**${text(wording.describeCompiler(results, compiler))}**\n\n${table(header, rows, 2)}`;
  });
}

function notTestedBlocks(results: Results, { gaps }: Verdict): string[] {
  const unvalidated = distinct(results.cells.filter(passedWithoutValidator).map((cell) => cell.test)).length;
  const describeGap = ({ pairs, kind, reason, remedy = '' }: ReturnType<typeof wording.groupGaps>[number]): string =>
    `${clip(pairs, 200)}: ${kind}. ${clip(reason, 300)} ${remedy}`.replaceAll('\n', ' ');
  return [
    bulletList(
      wording.firstOf(wording.groupGaps(results, gaps), 2 * ITEMS_SHOWN, (gap) => clip(describeGap(gap), 1000)),
    ),
    list(
      wording.unsupportedReasons(results),
      ({ reason, cells }) => `${plural(cells, 'cell')} unsupported: ${reason}`,
      5,
    ),
    unvalidated > 0 ? `${plural(unvalidated, 'test')} passed without reaching the validator.` : '',
  ];
}

function causeBlock(results: Results, cause: Cause): string {
  const { example } = cause;
  const words = wording.rejectionWords(cause);
  const accepted = cause.acceptedBy.length > 0 ? `; ${words.accepted} ${listWords(cause.acceptedBy)}` : '';
  const kind = `${cause.fresh > 0 ? '🆕 ' : ''}${wording.KIND_NAMES[cause.kind]}`;
  const parts = [
    `#### ${kind}: ${text(cause.title)}`,
    text(`${wording.describeExtent(cause)}; ${words.rejected} ${listWords(cause.rejectedBy)}${accepted}.`),
    `Smallest example: ${text(wording.describeCell(results, example))}`,
    isTolerated(cause) && list(wording.excusesOf(cause), String, 3),
    !isTolerated(cause) && example.message && codeBlock(shorten(example.message, 1500)),
    !isTolerated(cause) && example.reproduce && codeBlock(shorten(example.reproduce, 3000)),
    cause.cells.length > 1 &&
      `<details><summary>${plural(cause.cells.length, 'cell')}</summary>\n\n${cellList(results, cause.cells)}\n\n</details>`,
  ];
  return parts.filter(Boolean).join('\n\n');
}

function changeBlocks(results: Results): string[] {
  if (!results.comparison) return [];
  const falls = list(
    validatedFalls(results),
    (fall) => `Fewer tests reach ${shortPairLabel(results, fall)}: ${fall.now}, down from ${fall.before}.`,
  );
  const since = wording.formatTime(results.comparison.baselineStartedAt);
  return [`Against ${since}: ${wording.describeChanges(results)}.`, falls];
}

function changedCellBlocks(results: Results): string[] {
  return wording
    .changesByKind(results)
    .filter(([, cells]) => cells.length > 0)
    .map(([change, cells]) => {
      const title = `${formatCount(cells.length)} ${wording.CHANGE_NAMES[change]}`;
      return `<details><summary>${title}</summary>\n\n${cellList(results, cells)}\n\n</details>`;
    });
}

/** Keeps whole blocks, in order, so that no table or code fence is left open. */
function fitted(blocks: readonly string[]): string {
  const kept: string[] = [];
  let room = SUMMARY_BYTES - Buffer.byteLength(CUT_NOTICE) - 1;
  for (const block of blocks.filter(Boolean).map(withoutCommands)) {
    room -= Buffer.byteLength(block) + 2;
    if (room < 0) return `${[...kept, CUT_NOTICE].join('\n\n')}\n`;
    kept.push(block);
  }
  return `${kept.join('\n\n')}\n`;
}

/** What did not run precedes the causes, which can be many: it must not be what is cut. */
export function renderSummary(results: Results): string {
  const verdict = judge(results);
  const stale = cellList(results, results.cells.filter(isStaleKnown));
  return fitted([
    MARKDOWN_MARK,
    `## ${MARKS[verdict.state]} ${text(verdict.headline)}`,
    verdict.caveats.map(text).join(' '),
    text(`${wording.describeRun(results)}. ${wording.describeReuse(results) ?? ''}`),
    ...matrixBlocks(results),
    `<sub>${wording.COUNTS_EXPLAINED}</sub>`,
    ...section('Not tested', notTestedBlocks(results, verdict)),
    ...section('Since the baseline', changeBlocks(results)),
    ...section('Known breaks that pass', [stale && `${wording.STALE_ADVICE}\n\n${stale}`]),
    ...section(
      'Failures by cause',
      triage(results).map((cause) => causeBlock(results, cause)),
    ),
    ...section('Changed tests', changedCellBlocks(results)),
    ...section('Warnings', [list(wording.warningsOf(results), String)]),
    ...section('Notes', [list(wording.pairNotes(results), String)]),
  ]);
}
