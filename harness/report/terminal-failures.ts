import { cellsWithChange } from '../results/compare.js';
import { cellKey, distinct } from '../results/keys.js';
import { messageLines } from '../results/message.js';
import type { Cell, Results } from '../results/schema.js';
import { isTolerated, triage, validatorPath, type Cause } from '../results/triage.js';
import { listWords } from '../results/words.js';
import { plural } from '../support/text.js';
import type { Colours } from './colours.js';
import { clip, oneLine } from './escape.js';
import { KIND_NAMES, describeCell, describeExtent, excusesOf, firstOf, rejectionWords } from './wording.js';

const CAUSES_SHOWN = 20;
const CELLS_SHOWN = 5;
const MESSAGE_LINES_SHOWN = 6;
const LINE_LIMIT = 500;
const LABEL_WIDTH = 13;

function field(label: string, lines: readonly (string | undefined)[]): string[] {
  const present = lines.filter((line): line is string => Boolean(line));
  return present.map((line, index) => `  ${(index === 0 ? label : '').padEnd(LABEL_WIDTH)}${oneLine(line)}`);
}

function clipped(line: string): string {
  return clip(line, LINE_LIMIT);
}

function describeFailure(results: Results, cell: Cell): string {
  const notes = [cell.status !== 'FAIL' && cell.status, cell.finding === 'fails-everywhere' && 'fails on internal too'];
  return [describeCell(results, cell), ...notes.filter(Boolean)].join(', ');
}

function details(results: Results, cause: Cause, fresh: Set<string>): string[] {
  const { example } = cause;
  const isNew = (cell: Cell): number => Number(fresh.has(cellKey(cell)));
  const others = cause.cells.filter((cell) => cell !== example).sort((left, right) => isNew(right) - isNew(left));
  const shown = others.slice(0, CELLS_SHOWN);
  const place = example.file && [example.file, example.line].filter(Boolean).join(':');
  return [
    ...field('library', distinct([example, ...shown].map((cell) => validatorPath(results, cell)))),
    ...field(others.length > 0 ? 'smallest' : 'test', [describeFailure(results, example)]),
    ...field('at', [place]),
    ...field('message', firstOf(messageLines(example.message), MESSAGE_LINES_SHOWN, clipped)),
    ...field('command', [example.command]),
    ...field('reproduce', [example.reproduce]),
    ...field('also', [
      ...shown.flatMap((cell) => [describeFailure(results, cell), cell.reproduce && `  ${cell.reproduce}`]),
      others.length > shown.length ? `and ${plural(others.length - shown.length, 'more cell')}, in index.html` : '',
    ]),
  ];
}

function causeBlock(results: Results, cause: Cause, fresh: Set<string>, colours: Colours): string[] {
  const words = rejectionWords(cause);
  const paint = isTolerated(cause) ? colours.yellow : colours.red;
  const kind = cause.fresh > 0 ? `New ${KIND_NAMES[cause.kind].toLowerCase()}` : KIND_NAMES[cause.kind];
  return [
    `${paint(colours.bold(`${kind}:`))} ${colours.bold(oneLine(clipped(cause.title)))}`,
    ...field('count', [describeExtent(cause)]),
    ...field(words.rejected, [listWords(cause.rejectedBy)]),
    ...field(words.accepted, [listWords(cause.acceptedBy)]),
    ...(isTolerated(cause)
      ? [...field('example', [cause.example.test]), ...field('reason', firstOf(excusesOf(cause), 3, clipped))]
      : details(results, cause, fresh)),
  ];
}

/** A block of lines for each cause. */
export function failureBlocks(results: Results, colours: Colours): string[][] {
  const causes = triage(results);
  const fresh = cellsWithChange(results, 'new');
  const rest = causes.length - CAUSES_SHOWN;
  return [
    ...causes.slice(0, CAUSES_SHOWN).map((cause) => causeBlock(results, cause, fresh, colours)),
    rest > 0 ? [`index.html has ${plural(rest, 'more cause')}.`] : [],
  ];
}
