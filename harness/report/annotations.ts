import { validatedFalls } from '../results/compare.js';
import { cellKey, groupBy } from '../results/keys.js';
import { isStaleKnown } from '../results/outcome.js';
import type { Cell, Results } from '../results/schema.js';
import { isTolerated, triage } from '../results/triage.js';
import { judge } from '../results/verdict.js';
import { listWords, pairLabel } from '../results/words.js';
import { plural, shorten } from '../support/text.js';
import { oneLine, printable, withoutCommands } from './escape.js';
import { STALE_ADVICE, describeCell, firstOf } from './wording.js';

/** GitHub shows only the first few of each level, so more would just fill the log. */
const FAILURES_SHOWN = 50;
const MESSAGE_LIMIT = 2000;

type Level = 'error' | 'warning' | 'notice';

function command(level: Level, properties: Record<string, string | number | undefined>, message: string): string {
  const encode = (text: string, special: RegExp): string => text.replace(special, encodeURIComponent);
  const list = Object.entries(properties)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${encode(withoutCommands(oneLine(String(value))), /[%:,]/g)}`);
  const text = withoutCommands(printable(shorten(message, MESSAGE_LIMIT)));
  return `::${level} ${list.join(',')}::${encode(text, /[%\n]/g)}\n`;
}

/** The cells of one test and cause share an annotation. Each cause has one before any has a second. */
function inShowingOrder(results: Results): Cell[][] {
  return triage(results)
    .filter((cause) => !isTolerated(cause))
    .flatMap((cause) => {
      const cells = [cause.example, ...cause.cells.filter((cell) => cell !== cause.example)];
      return [...groupBy(cells, (cell) => cell.test).values()].map((group, turn) => ({ group, turn }));
    })
    .sort((left, right) => left.turn - right.turn)
    .map(({ group }) => group);
}

/** Workflow commands for GitHub Actions. `locate` turns a cell's file into a path in the repository. */
export function renderAnnotations(results: Results, locate: (file: string) => string = String): string {
  const verdict = judge(results);
  const counting = new Set(verdict.failures.map(cellKey));
  const counts = (cells: Cell[]): boolean => cells.some((cell) => counting.has(cellKey(cell)));
  const groups = inShowingOrder(results).sort((left, right) => Number(counts(right)) - Number(counts(left)));
  const failures = groups.slice(0, FAILURES_SHOWN).map((cells) => {
    const [{ test, file, line, finding, status, message, reproduce }] = cells as [Cell];
    const pairs = listWords(
      cells.map((cell) => pairLabel(results, cell)),
      4,
    );
    const place = file === undefined ? {} : { file: locate(file), line };
    const text = [
      `${finding === 'break' ? 'Break' : status} with ${pairs}`,
      message,
      reproduce && `Reproduce: ${reproduce}`,
    ];
    return command(counts(cells) ? 'error' : 'warning', { ...place, title: test }, text.filter(Boolean).join('\n'));
  });
  const stale = results.cells.filter(isStaleKnown);
  const staleList = firstOf(stale, 10, (cell) => describeCell(results, cell));
  const passLevel = verdict.gaps.length > 0 || validatedFalls(results).length > 0 ? 'warning' : 'notice';
  return [
    command(verdict.state === 'passed' ? passLevel : 'error', { title: 'DXIL validators' }, verdict.sentence),
    ...failures,
    stale.length > 0
      ? command(
          'notice',
          { title: plural(stale.length, 'known break passes', 'known breaks pass') },
          [STALE_ADVICE, ...staleList].join('\n'),
        )
      : '',
  ].join('');
}
