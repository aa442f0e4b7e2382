import { validatedFalls } from '../results/compare.js';
import { countPairs, standingOf, type Standing } from '../results/counts.js';
import { distinct, groupBy } from '../results/keys.js';
import { isStaleKnown, passedWithoutValidator } from '../results/outcome.js';
import type { CellName, Results } from '../results/schema.js';
import { isTolerated, triage, type Cause } from '../results/triage.js';
import { nounOf } from '../results/verdict-words.js';
import { judge, type Verdict } from '../results/verdict.js';
import { shortPairLabel } from '../results/words.js';
import { formatCount, plural, shorten } from '../support/text.js';
import {
  BESIDE_THE_REPORT,
  kindName,
  locatedErrors,
  unquotedMessage,
  nextSteps,
  reasonsOf,
  summariseCause,
} from './cause-words.js';
import { clip, withoutCommands } from './escape.js';
import { MARKDOWN_MARK, bulletList, codeBlock, escapeMarkdown, table } from './markdown.js';
import { describeGroup, topicsOf, type Topic } from './topics.js';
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
  const header = ['Validator', 'Route', ...wording.COUNT_HEADINGS];
  return [...groupBy(countPairs(results), ({ pair }) => pair.compiler)].map(([compiler, group]) => {
    const rows = group.map((entry) => [
      `${MARKS[standingOf(entry)]} ${clip(entry.pair.validator, TEXT_LIMIT)}`,
      wording.describeRoute(entry.pair),
      ...wording.countRow(entry),
    ]);
    return `**${text(wording.describeCompiler(results, compiler))}**\n\n${table(header, rows, 2)}`;
  });
}

function notTestedBlocks(results: Results, verdict: Verdict): string[] {
  const unvalidated = distinct(results.cells.filter(passedWithoutValidator).map((cell) => cell.test)).length;
  const lacks = wording.firstOf(wording.groupLacks(results, verdict), 2 * ITEMS_SHOWN, (lack) => {
    const line = `${clip(lack.pairs, 200)}: ${lack.kind}. ${clip(lack.reason, 300)} ${lack.remedy ?? ''}`;
    return clip(line.replaceAll('\n', ' '), 1000);
  });
  return [
    bulletList(lacks),
    unvalidated > 0 ? `${plural(unvalidated, 'test')} passed without reaching the validator.` : '',
  ];
}

function topicSection({ id, title, groups }: Topic): string[] {
  const nameLimit = id === 'not-applicable' || id === 'assumed' ? 3 : ITEMS_SHOWN;
  return section(title, [list(groups, (group) => describeGroup(group, nameLimit))]);
}

function causeBlock(results: Results, cause: Cause): string {
  const { example, id } = cause;
  const kind = `${cause.fresh > 0 ? '🆕 ' : ''}${kindName(cause)}`;
  const message = [unquotedMessage(example), ...locatedErrors(example)].filter(Boolean).join('\n');
  const commands = [example.command, example.reproduce].filter(Boolean).join('\n');
  const steps = nextSteps(cause, BESIDE_THE_REPORT).join('\n');
  const parts = [
    `#### ${kind}: ${text(cause.title)}`,
    text(`${id ? `Cause ${id}: ` : ''}${summariseCause(cause, nounOf(results))}.`),
    `Smallest example: ${text(wording.describeCell(results, example))}`,
    isTolerated(cause) && list(reasonsOf(cause), String, 3),
    !isTolerated(cause) && message && codeBlock(shorten(message, 1500)),
    example.explanation && `What differs:\n\n${codeBlock(shorten(example.explanation, 2000))}`,
    !isTolerated(cause) && commands && codeBlock(shorten(commands, 3000)),
    steps && `Next, in the folder of the results:\n\n${codeBlock(shorten(steps, 1500))}`,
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

function notesOf(results: Results): string[] {
  const notes = [...results.compilers.map(wording.describeBuild), wording.describeSweepOptions(results)];
  return [...notes.filter((note) => note !== undefined), ...wording.pairNotes(results)];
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
  const topics = topicsOf(results);
  const isRemark = ({ id }: Topic): boolean => id === 'not-applicable' || id === 'assumed' || id === 'warnings';
  return fitted([
    MARKDOWN_MARK,
    `## ${MARKS[verdict.state]} ${text(verdict.headline)}`,
    verdict.caveats.map(text).join(' '),
    text(`${wording.describeRun(results)}. ${wording.describeReuse(results) ?? ''}`),
    ...matrixBlocks(results),
    `<sub>${wording.explainCounts(results)}</sub>`,
    ...section('Not tested', notTestedBlocks(results, verdict)),
    ...topics.filter((topic) => !isRemark(topic)).flatMap(topicSection),
    ...section('Since the baseline', changeBlocks(results)),
    ...section('Known breaks that pass', [stale && `${wording.STALE_ADVICE}\n\n${stale}`]),
    ...section(
      'Failures by cause',
      triage(results).map((cause) => causeBlock(results, cause)),
    ),
    ...section('Changed tests', changedCellBlocks(results)),
    ...topics.filter(isRemark).flatMap(topicSection),
    ...section('Notes', [list(notesOf(results), String)]),
  ]);
}
