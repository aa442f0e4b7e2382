import { countAll } from '../../results/counts.js';
import { absentShards } from '../../results/extent.js';
import { distinct } from '../../results/keys.js';
import { passedWithoutValidator } from '../../results/outcome.js';
import type { Results } from '../../results/schema.js';
import type { Verdict } from '../../results/verdict.js';
import { listWords } from '../../results/words.js';
import { plural } from '../../support/text.js';
import { markup, section, type Content, type Markup } from '../html.js';
import { firstOf, groupGaps, unsupportedReasons } from '../wording.js';
import { tableLink } from './links.js';

const REASONS_SHOWN = 10;

function item(look: string, title: string, brief: string, body: Content): Markup {
  return markup`<details class="gap ${look}">
    <summary><b class="sign">${title}</b> <span class="brief">${brief}</span></summary>
    <div>${body}</div>
  </details>`;
}

function partialItems(results: Results): Content[] {
  const absent = absentShards(results).map(String);
  const left = `${plural(countAll(results).notRun, 'cell')} in all did not run`;
  const shards = `${absent.length === 1 ? 'Shard' : 'Shards'} ${listWords(absent, 8)} of ${results.shards?.count}`;
  return [
    results.interrupted && item('not-run', 'Interrupted', left, 'Run the command again for whole results.'),
    absent.length > 0 &&
      item('not-run', shards, 'not in these results', 'Give the results of every shard to the report command.'),
    results.filters.length > 0 && item('not-run', 'Filtered', listWords(results.filters), 'Other tests were left out.'),
  ];
}

function unsupportedItem(results: Results): Content {
  const reasons = unsupportedReasons(results);
  const lines = firstOf(reasons, REASONS_SHOWN, ({ reason, cells }) => `${plural(cells, 'cell')}: ${reason}`);
  const total = reasons.reduce((sum, { cells }) => sum + cells, 0);
  const body = markup`<ul>${lines.map((line) => markup`<li>${line}</li>`)}</ul>${tableLink({ show: 'unsupported' })}`;
  return total > 0 && item('unsupported', `${plural(total, 'cell')} unsupported`, reasons[0]?.reason ?? '', body);
}

function unvalidatedItem(results: Results): Content {
  const tests = distinct(results.cells.filter(passedWithoutValidator).map((cell) => cell.test)).length;
  const body = markup`<p>No command in them handed a shader to the validator, so they say nothing about it.</p>
    ${tableLink({ show: 'unvalidated' })}`;
  return tests > 0 && item('unvalidated', plural(tests, 'test'), 'passed without reaching the validator', body);
}

export function notTestedSection(results: Results, verdict: Verdict): Markup {
  const gaps = groupGaps(results, verdict.gaps).map(({ pairs, kind, reason, remedy }) =>
    item('not-run', `${pairs}: ${kind}`, reason, remedy ? markup`<p class="lines">${remedy}</p>` : undefined),
  );
  const items = [...partialItems(results), ...gaps, unsupportedItem(results), unvalidatedItem(results)].filter(Boolean);
  const content = items.length > 0 ? items : markup`<p class="muted">Every test ran on every pair that it is for.</p>`;
  return section('not-tested', 'What was not tested', '', markup`<div class="card">${content}</div>`);
}
