import { validatedFalls } from '../results/compare.js';
import { countPairs, standingOf, type PairCounts } from '../results/counts.js';
import { groupBy } from '../results/keys.js';
import { isStaleKnown, passedWithoutValidator } from '../results/outcome.js';
import type { Results } from '../results/schema.js';
import { judge, type Verdict } from '../results/verdict.js';
import { listWords, shortPairLabel } from '../results/words.js';
import { formatCount, plural } from '../support/text.js';
import { createColours, type Colours } from './colours.js';
import { clip, oneLine, printable, withoutCommands } from './escape.js';
import { failureBlocks } from './terminal-failures.js';
import * as wording from './wording.js';

export interface TerminalOptions {
  colour?: boolean;
  listUnvalidated?: boolean;
  listIncludes?: boolean;
  /** Where the reports were written; said just before the verdict. */
  folder?: string;
}

const ITEMS_SHOWN = 10;
const REASONS_SHOWN = 5;
const TEXT_COLUMNS = 2;

function indented(lines: readonly string[], depth = 1): string[] {
  return lines.map((line) => '  '.repeat(depth) + oneLine(line));
}

function section(heading: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? [heading, ...lines] : [];
}

function matrixRow({ pair, counts }: PairCounts): string[] {
  const numbers = wording.COUNT_COLUMNS.map(([key]) => formatCount(counts[key]));
  return [oneLine(pair.validator), wording.describeRoute(pair), ...numbers];
}

function matrixBlocks(results: Results, colours: Colours): string[][] {
  const pairs = countPairs(results);
  const header = ['Validator', 'Route', ...wording.COUNT_COLUMNS.map(([, name]) => name)];
  const rows = [header, ...pairs.map(matrixRow)];
  const widths = header.map((_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  const pad = (text: string, column: number): string =>
    column < TEXT_COLUMNS ? text.padEnd(widths[column] ?? 0) : text.padStart(widths[column] ?? 0);
  const line = (row: string[]): string => `  ${row.map(pad).join('  ')}`;
  const { red, yellow, green } = colours;
  const paint = { failed: red, 'not-tested': yellow, partial: yellow, expected: green, passed: green };
  return [...groupBy(pairs, ({ pair }) => pair.compiler)].map(([compiler, group]) => [
    colours.bold(oneLine(wording.describeCompiler(results, compiler))),
    colours.dim(line(header)),
    ...group.map((entry) => paint[standingOf(entry)](line(matrixRow(entry)))),
  ]);
}

function gapLines(results: Results, { gaps }: Verdict): string[] {
  return wording
    .groupGaps(results, gaps)
    .flatMap(({ pairs, kind, reason, remedy }) => [
      ...indented([`${pairs}: ${kind}`]),
      ...indented(printable(reason).split('\n'), 2),
      ...indented(remedy ? printable(remedy).split('\n') : [], 2),
    ]);
}

function unsupportedLines(results: Results): string[] {
  const describe = ({ reason, cells }: { reason: string; cells: number }): string =>
    `${plural(cells, 'cell')}: ${clip(reason, 200)}`;
  return indented(wording.firstOf(wording.unsupportedReasons(results), REASONS_SHOWN, describe));
}

function changeLines(results: Results, colours: Colours): string[] {
  if (!results.comparison) return [];
  const listed = wording.changesByKind(results).filter(([change]) => change !== 'still-failing' && change !== 'added');
  const falls = validatedFalls(results).map(
    (fall) => `Fewer tests reach ${shortPairLabel(results, fall)}: ${fall.now}, down from ${fall.before}.`,
  );
  return [
    colours.bold(`Against the baseline of ${wording.formatTime(results.comparison.baselineStartedAt)}`),
    ...indented([wording.describeChanges(results)]),
    ...indented(falls).map((line) => colours.yellow(line)),
    ...listed.flatMap(([change, cells]) =>
      section(
        `  ${wording.CHANGE_NAMES[change]}:`,
        indented(
          wording.firstOf(cells, ITEMS_SHOWN, (cell) => wording.describeCell(results, cell)),
          2,
        ),
      ),
    ),
  ];
}

function unvalidatedLines(results: Results, isListed = false): string[] {
  const tests = [...groupBy(results.cells.filter(passedWithoutValidator), (cell) => cell.test)];
  const heading = `${plural(tests.length, 'test')} passed without reaching the validator`;
  if (!isListed) return tests.length > 0 ? [`${heading}; --list-unvalidated names them.`] : [];
  const lines = tests.map(
    ([test, cells]) => `${test} (${listWords(cells.map((cell) => shortPairLabel(results, cell)))})`,
  );
  return [`${heading}${tests.length > 0 ? ':' : '.'}`, ...indented(lines)];
}

function includeLines({ suite: { includes = [] } }: Results, isListed = false): string[] {
  const heading = `${plural(includes.length, 'file was taken for an include', 'files were taken for includes')}`;
  if (!isListed) return includes.length > 0 ? [`${heading}; --list-includes names them.`] : [];
  return [`${heading}${includes.length > 0 ? ':' : '.'}`, ...indented(includes)];
}

function verdictLine({ state, sentence }: Verdict, colours: Colours): string {
  const paint = { passed: colours.green, failed: colours.red, incomplete: colours.yellow, interrupted: colours.yellow };
  return colours.bold(paint[state](oneLine(sentence)));
}

/** The verdict comes last, and the long advice on missing releases first: it is the end that stays on the screen. */
export function renderTerminal(results: Results, options: TerminalOptions = {}): string {
  const colours = createColours(options.colour ?? false);
  const verdict = judge(results);
  const stale = wording.firstOf(results.cells.filter(isStaleKnown), ITEMS_SHOWN, (cell) =>
    wording.describeCell(results, cell),
  );
  const warnings = wording.firstOf(wording.warningsOf(results), 2 * ITEMS_SHOWN, String);
  const blocks = [
    [colours.bold(oneLine(wording.describeRun(results)))],
    section(colours.bold(colours.yellow('Not tested')), gapLines(results, verdict)),
    ...matrixBlocks(results, colours),
    [colours.dim(wording.COUNTS_EXPLAINED)],
    ...failureBlocks(results, colours),
    section(`${colours.bold('Known breaks that pass (XPASS).')} ${wording.STALE_ADVICE}`, indented(stale)),
    changeLines(results, colours),
    section(colours.bold('Unsupported'), unsupportedLines(results)),
    section(colours.bold('Warnings'), indented(warnings)),
    section(colours.bold('Notes'), indented(wording.pairNotes(results))),
    [
      ...unvalidatedLines(results, options.listUnvalidated),
      ...includeLines(results, options.listIncludes),
      ...[wording.describeReuse(results) ?? []].flat(),
      ...(options.folder ? [`Reports are in ${oneLine(options.folder)}; open index.html there.`] : []),
    ],
    [verdictLine(verdict, colours)],
  ];
  const text = blocks.filter((block) => block.length > 0).map((block) => block.join('\n'));
  return withoutCommands(`\n${text.join('\n\n')}\n`);
}
