import { cellsWithChange } from '../results/compare.js';
import { cellKey, distinct, groupBy } from '../results/keys.js';
import { messageLines } from '../results/message.js';
import type { Cell, Results } from '../results/schema.js';
import { isTolerated, triage, validatorPath, type Cause } from '../results/triage.js';
import { nounOf } from '../results/verdict-words.js';
import { listWords } from '../results/words.js';
import { plural } from '../support/text.js';
import * as words from './cause-words.js';
import type { Colours } from './colours.js';
import { clip, oneLine } from './escape.js';
import { describeCell, firstOf } from './wording.js';

const CAUSES_SHOWN = 20;
const CELLS_SHOWN = 5;
const MESSAGE_LINES_SHOWN = 6;
const EXPLANATION_LINES_SHOWN = 12;
const KNOWN_EXPLANATION_LINES_SHOWN = 4;
const LINE_LIMIT = 500;
const LABEL_WIDTH = 13;

function field(label: string, lines: readonly (string | undefined)[]): string[] {
  const present = lines.filter((line): line is string => Boolean(line));
  return present.map((line, index) => `  ${(index === 0 ? `${label} ` : '').padEnd(LABEL_WIDTH)}${oneLine(line)}`);
}

function clipped(line: string): string {
  return clip(line, LINE_LIMIT);
}

function explanation({ explanation = '' }: Cell, limit: number): string[] {
  return field('explanation', firstOf(explanation.split(/\r?\n/), limit, clipped));
}

function describeFailure(results: Results, cell: Cell): string {
  const isOnControlToo = cell.finding === 'fails-everywhere' && cell.validator !== 'internal';
  const notes = [cell.status !== 'FAIL' && cell.status, isOnControlToo && 'fails on internal too'];
  return [describeCell(results, cell), ...notes.filter(Boolean)].join(', ');
}

function details(results: Results, cause: Cause, fresh: Set<string>, context: words.CommandContext): string[] {
  const { example } = cause;
  const isNew = (cell: Cell): number => Number(fresh.has(cellKey(cell)));
  const byAge = cause.cells
    .filter(({ test }) => test !== example.test)
    .sort((left, right) => isNew(right) - isNew(left));
  // The heading has the validators, so each test is named once.
  const others = [...groupBy(byAge, ({ test }) => test).values()].flatMap((cells) => cells.slice(0, 1));
  const shown = others.slice(0, CELLS_SHOWN);
  return [
    ...field('library', distinct([example, ...shown].map((cell) => validatorPath(results, cell)))),
    ...field(others.length > 0 ? 'smallest' : nounOf(results), [describeFailure(results, example)]),
    ...field('at', [words.placeOf(example)]),
    ...field('message', firstOf(messageLines(words.unquotedMessage(example)), MESSAGE_LINES_SHOWN, clipped)),
    ...field('where', firstOf(words.locatedErrors(example), MESSAGE_LINES_SHOWN, clipped)),
    ...explanation(example, EXPLANATION_LINES_SHOWN),
    ...field('command', [example.command]),
    ...field('reproduce', [example.reproduce]),
    ...field('also', [
      ...shown.flatMap((cell) => [describeFailure(results, cell), cell.reproduce && `  ${cell.reproduce}`]),
      others.length > shown.length
        ? `and ${plural(others.length - shown.length, `more ${nounOf(results)}`)}, in index.html`
        : '',
    ]),
    ...field('next', words.nextSteps(cause, context)),
  ];
}

function toleratedDetails(cause: Cause): string[] {
  return [
    ...field('example', [cause.example.test]),
    ...explanation(cause.example, KNOWN_EXPLANATION_LINES_SHOWN),
    ...field('reason', firstOf(words.reasonsOf(cause), 3, clipped)),
  ];
}

function heading(results: Results, cause: Cause, colours: Colours): string[] {
  const paint = isTolerated(cause) ? colours.yellow : colours.red;
  const kind = cause.fresh > 0 ? `New ${words.kindName(cause).toLowerCase()}` : words.kindName(cause);
  return [
    `${paint(colours.bold(`${kind}:`))} ${colours.bold(oneLine(clipped(cause.title)))}`,
    ...field('cause', [cause.id]),
    ...field('count', [words.describeExtent(cause, nounOf(results))]),
    ...words.answersOf(cause).flatMap((answer) => field(answer.words, [listWords(answer.validators)])),
  ];
}

/** Known breaks are no news, so they share one example of the next step. */
function nextForTolerated(causes: readonly Cause[], context: words.CommandContext): string[] {
  const steps = causes.map((cause) => words.nextSteps(cause, context));
  if (causes.some((cause, place) => !isTolerated(cause) && steps[place]?.length)) return [];
  const first = steps.find((each) => each.length > 0);
  if (!first) return [];
  return ['To shrink a break, or to find the compiler that began it:', ...first.map((step) => `  ${oneLine(step)}`)];
}

/** A block of lines for each cause. */
export function failureBlocks(results: Results, colours: Colours, context: words.CommandContext): string[][] {
  const causes = triage(results);
  const shown = causes.slice(0, CAUSES_SHOWN);
  const fresh = cellsWithChange(results, 'new');
  const rest = causes.length - shown.length;
  return [
    ...shown.map((cause) => [
      ...heading(results, cause, colours),
      ...(isTolerated(cause) ? toleratedDetails(cause) : details(results, cause, fresh, context)),
    ]),
    rest > 0 ? [`index.html has ${plural(rest, 'more cause')}.`] : [],
    nextForTolerated(shown, context),
  ];
}
