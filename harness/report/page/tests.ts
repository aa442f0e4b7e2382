import { groupBy } from '../../results/keys.js';
import type { Results } from '../../results/schema.js';
import type { Cause } from '../../results/triage.js';
import { compilerLabel, shortPairLabel } from '../../results/words.js';
import { kindName } from '../cause-words.js';
import { clip } from '../escape.js';
import { markup, section, type Markup } from '../html.js';
import { CHANGE_NAMES } from '../wording.js';
import { CAUSES_SHOWN } from './causes.js';
import { pairsWithCells } from './data.js';
import { causeId, pairId } from './links.js';

type Choice = readonly [value: string, label: string];

const RESULT_CHOICES: Choice[] = [
  ['failed', 'Failed'],
  ['expected', 'Expected failures'],
  ['stale', 'Known, and now passing'],
  ['validated', 'Passed and validated'],
  ['unvalidated', 'Passed, not validated'],
  ['undecided', 'Undecided'],
  ['not-reached', 'Not reached'],
  ['unsupported', 'Not applicable'],
  ['not-run', 'Not run'],
  ['warnings', 'With warnings'],
  ['assumed', 'With something assumed'],
];

function select(name: string, label: string, choices: readonly Choice[]): Markup {
  const options = choices.map(([value, text]) => markup`<option value="${value}">${clip(text, 100)}</option>`);
  return markup`<label>${label} <select id="filter-${name}"><option value="">All</option>${options}</select></label>`;
}

function filters(results: Results, causes: readonly Cause[]): Markup {
  const changes = Object.entries(results.comparison ? CHANGE_NAMES : {})
    .filter(([change]) => change !== 'removed')
    .map(([change, name]): Choice => [change, `Since the baseline: ${name}`]);
  const pairs = pairsWithCells(results).map((pair): Choice => [pairId(pair), shortPairLabel(results, pair)]);
  const titles = causes
    .slice(0, CAUSES_SHOWN)
    .map((cause): Choice => [causeId(cause), `${kindName(cause)}: ${cause.id ?? cause.title}`]);
  return markup`<div id="filters" role="search">
    <label>Search
      <input id="filter-search" type="search" placeholder="Test or message (press /)" autocomplete="off" /></label>
    ${select('show', 'Result', [...RESULT_CHOICES, ...changes])}
    ${select('pair', 'Pair', pairs)} ${select('cause', 'Cause', titles)}
  </div>`;
}

function head(results: Results): Markup {
  const pairs = pairsWithCells(results);
  const compilers = [...groupBy(pairs, (pair) => pair.compiler)].map(
    ([compiler, { length }]) =>
      markup`<th scope="colgroup" colspan="${length}">${compilerLabel(results, compiler)}</th>`,
  );
  return markup`<thead>
    <tr><th scope="col" rowspan="2">Test</th>${compilers}</tr>
    <tr>${pairs.map((pair) => markup`<th scope="col">${pair.validator}</th>`)}</tr>
  </thead>`;
}

/** The script fills in the rows and the dialog. */
export function testsSection(results: Results, causes: readonly Cause[]): Markup {
  const hint = 'Failures first. Open a result for its command, its output and a link to it.';
  const content = markup`<noscript><p class="card">This table needs JavaScript. results.json has every test.</p></noscript>
    ${filters(results, causes)}
    <div class="pager">
      <span id="shown" role="status"></span>
      <button type="button" id="previous">Previous</button> <button type="button" id="next">Next</button>
    </div>
    <div class="card scroll"><table class="tests">${head(results)}<tbody id="rows"></tbody></table></div>`;
  return markup`${section('tests', 'Tests', hint, content)}
    <dialog id="detail" aria-labelledby="detail-title">
      <div>
        <header>
          <h2 id="detail-title" class="name"></h2>
          <button type="button" id="share">Copy link</button> <button type="button" id="close" autofocus>Close</button>
        </header>
        <dl id="detail-fields"></dl>
      </div>
    </dialog>`;
}
