import { validatedFalls } from '../results/compare.js';
import { countPairs, standingOf, type PairCounts } from '../results/counts.js';
import { groupBy } from '../results/keys.js';
import { isStaleKnown, passedWithoutValidator } from '../results/outcome.js';
import type { Results } from '../results/schema.js';
import { judge, type Verdict } from '../results/verdict.js';
import { listWords, shortPairLabel } from '../results/words.js';
import { plural } from '../support/text.js';
import { BESIDE_THE_REPORT, type CommandContext } from './cause-words.js';
import { createColours, type Colours } from './colours.js';
import { clip, oneLine, printable, withoutBuildErrors, withoutCommands } from './escape.js';
import { failureBlocks } from './terminal-failures.js';
import { topicsOf, type Group, type Topic } from './topics.js';
import * as wording from './wording.js';

export interface TerminalOptions {
  colour?: boolean;
  listUnvalidated?: boolean;
  listIncludes?: boolean;
  /** Where the reports were written; said just before the verdict. */
  folder?: string;
  commands?: CommandContext;
}

const ITEMS_SHOWN = 10;
const GROUPS_SHOWN = 5;
const NAMES_SHOWN = 10;
const LINE_LIMIT = 300;
const TEXT_COLUMNS = 2;

function indented(lines: readonly string[], depth = 1): string[] {
  return lines.map((line) => '  '.repeat(depth) + oneLine(line));
}

function section(heading: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? [heading, ...lines] : [];
}

function matrixRow(entry: PairCounts): string[] {
  return [oneLine(entry.pair.validator), wording.describeRoute(entry.pair), ...wording.countRow(entry)];
}

function matrixBlocks(results: Results, colours: Colours): string[][] {
  const pairs = countPairs(results);
  const header = ['Validator', 'Route', ...wording.COUNT_HEADINGS];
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

function gapLines(results: Results, verdict: Verdict): string[] {
  return wording
    .groupLacks(results, verdict)
    .flatMap(({ pairs, kind, reason, remedy }) => [
      ...indented([`${pairs}: ${kind}`]),
      ...indented(printable(reason).split('\n'), 2),
      ...indented(remedy ? printable(remedy).split('\n') : [], 2),
    ]);
}

function groupLines({ heading, detail, names }: Group, nameLimit: number): string[] {
  const named = names.length > 0 ? [listWords(names, nameLimit)] : [];
  return [...indented([heading]), ...indented([...named, ...detail.map((line) => clip(line, LINE_LIMIT))], 2)];
}

function topicLines({ id, title, groups }: Topic, colours: Colours, isListed = false): string[] {
  const isLoss = id !== 'not-applicable' && id !== 'assumed';
  const limit = isListed ? Infinity : id === 'warnings' ? 2 * ITEMS_SHOWN : GROUPS_SHOWN;
  const nameLimit = isListed ? Infinity : isLoss ? NAMES_SHOWN : 3;
  const rest = groups.length - limit;
  return [
    colours.bold(isLoss ? colours.yellow(title) : title),
    ...groups.slice(0, limit).flatMap((group) => groupLines(group, nameLimit)),
    ...indented(rest > 0 ? [`and ${plural(rest, 'more group')}; --list-unvalidated lists them all.`] : []),
  ];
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
  const blocks = [
    [colours.bold(oneLine(wording.describeRun(results)))],
    section(colours.bold(colours.yellow('Not tested')), gapLines(results, verdict)),
    ...matrixBlocks(results, colours),
    [colours.dim(wording.explainCounts(results))],
    ...failureBlocks(results, colours, options.commands ?? BESIDE_THE_REPORT),
    section(`${colours.bold('Known breaks that pass (XPASS).')} ${wording.STALE_ADVICE}`, indented(stale)),
    changeLines(results, colours),
    ...topicsOf(results).map((topic) => topicLines(topic, colours, options.listUnvalidated)),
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
  const report = withoutCommands(`\n${text.join('\n\n')}\n`);
  return verdict.state === 'passed' ? withoutBuildErrors(report) : report;
}
