import { countCells } from '../../results/counts.js';
import { distinct, groupBy, pairKey } from '../../results/keys.js';
import type { Cell, Results } from '../../results/schema.js';
import { shortPairLabel } from '../../results/words.js';
import { compareVersions } from '../../dxc/version.js';
import { formatCount } from '../../support/text.js';
import { markup, section, type Content, type Markup } from '../html.js';

const STAGE_ORDER = ['vs', 'hs', 'ds', 'gs', 'ps', 'cs', 'as', 'ms', 'lib'];
const STRONGEST_PERCENT = 46;
const WEAKEST_PERCENT = 10;

interface Axes {
  stages: string[];
  models: string[];
  /** Where any pair has a test. */
  occupied: Set<string>;
  most: number;
}

function spotOf({ stage, shaderModel }: Pick<Cell, 'stage' | 'shaderModel'>): string {
  return `${stage}\0${shaderModel}`;
}

function axesOf(cells: readonly Cell[]): Axes {
  const rank = (stage: string): number =>
    STAGE_ORDER.includes(stage) ? STAGE_ORDER.indexOf(stage) : STAGE_ORDER.length;
  const groups = groupBy(cells, (cell) => pairKey(cell) + spotOf(cell));
  return {
    stages: distinct(cells.map((cell) => cell.stage ?? '')).sort((left, right) => rank(left) - rank(right)),
    // `6.x`, the target for offline linking, goes last.
    models: distinct(cells.map((cell) => cell.shaderModel ?? '')).sort((left, right) =>
      compareVersions(left.replace('x', '999'), right.replace('x', '999')),
    ),
    occupied: new Set(cells.map(spotOf)),
    most: [...groups.values()].reduce((top, group) => Math.max(top, countCells(group).validated), 1),
  };
}

function spot(cells: readonly Cell[], isOccupied: boolean, most: number): Markup {
  const { validated, total } = countCells(cells);
  if (validated === 0)
    return isOccupied ? markup`<td class="not-run" title="None validated">0</td>` : markup`<td></td>`;
  // On a linear scale, one crowded spot would wash out all the others.
  const heat = WEAKEST_PERCENT + ((STRONGEST_PERCENT - WEAKEST_PERCENT) * Math.log1p(validated)) / Math.log1p(most);
  const title = `${validated} of ${total} validated`;
  return markup`<td style="--heat:${Math.round(heat)}%" title="${title}">${formatCount(validated)}</td>`;
}

function grid(label: string, cells: readonly Cell[], axes: Axes): Markup {
  const spots = groupBy(cells, spotOf);
  const row = (stage: string): Markup => {
    const keys = axes.models.map((shaderModel) => spotOf({ stage, shaderModel }));
    const line = keys.map((key) => spot(spots.get(key) ?? [], axes.occupied.has(key), axes.most));
    return markup`<tr><th scope="row">${stage}</th>${line}</tr>`;
  };
  return markup`<figure class="card scroll">
    <figcaption>${label} <small>${formatCount(countCells(cells).validated)} validated</small></figcaption>
    <table class="heat">
      <thead><tr><td class="corner"></td>${axes.models.map((model) => markup`<th scope="col">${model}</th>`)}</tr></thead>
      <tbody>${axes.stages.map(row)}</tbody>
    </table>
  </figure>`;
}

export function coverageSection(results: Results): Content {
  const cells = results.cells.filter((cell) => cell.stage && cell.shaderModel);
  if (cells.length === 0) return undefined;
  const axes = axesOf(cells);
  const byPair = groupBy(cells, pairKey);
  const pairs = results.pairs.filter((pair) => pair.state === 'proved');
  const grids = pairs.map((pair) => grid(shortPairLabel(results, pair), byPair.get(pairKey(pair)) ?? [], axes));
  const hint = 'Validated tests by stage and shader model. A 0 has tests, none validated here; a blank has no test.';
  return section('coverage', 'Coverage', hint, markup`<div class="figures">${grids}</div>`);
}
