import { validatedFalls } from '../../results/compare.js';
import type { CellName, Change, Results } from '../../results/schema.js';
import { shortPairLabel } from '../../results/words.js';
import { formatCount } from '../../support/text.js';
import { markup, section, type Content, type Markup } from '../html.js';
import { CHANGE_NAMES, changesByKind, describeCell, formatTime } from '../wording.js';
import { cellLink } from './links.js';

const CELLS_SHOWN = 100;

function changeCard(results: Results, change: Change, cells: readonly CellName[]): Markup {
  const title = markup`<b>${formatCount(cells.length)}</b> ${CHANGE_NAMES[change]}`;
  if (cells.length === 0) return markup`<div class="card change muted">${title}</div>`;
  // These may have no cell in this run to link to.
  const isGone = change === 'removed' || change === 'newly-skipped';
  const items = cells
    .slice(0, CELLS_SHOWN)
    .map((cell) => (isGone ? describeCell(results, cell) : cellLink(results, cell)));
  const rest = cells.length - CELLS_SHOWN;
  return markup`<details class="card change">
    <summary>${title}</summary>
    <ul>${items.map((each) => markup`<li>${each}</li>`)}
      ${rest > 0 && markup`<li>and ${formatCount(rest)} more, in results.json</li>`}</ul>
  </details>`;
}

export function changesSection(results: Results): Content {
  if (!results.comparison) return undefined;
  const falls = validatedFalls(results).map(
    (fall) =>
      markup`<p class="card expected"><b class="sign">Fewer tests reach ${shortPairLabel(results, fall)}:</b>
        ${formatCount(fall.now)}, down from ${formatCount(fall.before)}.</p>`,
  );
  const cards = changesByKind(results).map(([change, cells]) => changeCard(results, change, cells));
  const hint = `Cell by cell, against ${formatTime(results.comparison.baselineStartedAt)}.`;
  return section('changes', 'Since the baseline', hint, [falls, markup`<div class="changes">${cards}</div>`]);
}
