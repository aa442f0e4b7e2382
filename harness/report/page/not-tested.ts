import { countAll } from '../../results/counts.js';
import { absentShards } from '../../results/extent.js';
import { distinct } from '../../results/keys.js';
import { passedWithoutValidator } from '../../results/outcome.js';
import type { Results } from '../../results/schema.js';
import type { Verdict } from '../../results/verdict.js';
import { listWords } from '../../results/words.js';
import { plural } from '../../support/text.js';
import { markup, section, type Content, type Markup } from '../html.js';
import type { Topic } from '../topics.js';
import { groupLacks } from '../wording.js';
import { tableLink } from './links.js';
import { foldedItem, groupItem, isRemark } from './remarks.js';

const GROUPS_SHOWN = 10;

function partialItems(results: Results): Content[] {
  const absent = absentShards(results).map(String);
  const left = `${plural(countAll(results).notRun, 'cell')} in all did not run`;
  const shards = `${absent.length === 1 ? 'Shard' : 'Shards'} ${listWords(absent, 8)} of ${results.shards?.count}`;
  return [
    results.interrupted && foldedItem('not-run', 'Interrupted', left, 'Run the command again for whole results.'),
    absent.length > 0 &&
      foldedItem('not-run', shards, 'not in these results', 'Give the results of every shard to the report command.'),
    results.filters.length > 0 &&
      foldedItem('not-run', 'Filtered', listWords(results.filters), 'Other tests were left out.'),
  ];
}

function topicItems({ id, title, groups }: Topic): Content {
  const look = id === 'undecided' ? id : id === 'not-applicable' ? 'unsupported' : 'not-reached';
  const rest = groups.length - GROUPS_SHOWN;
  return [
    markup`<h3>${title}</h3>`,
    groups.slice(0, GROUPS_SHOWN).map((group) => groupItem(look, group, tableLink({ show: look }))),
    rest > 0 && markup`<p class="gap">${tableLink({ show: look }, `The table has ${plural(rest, 'more group')}.`)}</p>`,
  ];
}

function unvalidatedItem(results: Results): Content {
  const tests = distinct(results.cells.filter(passedWithoutValidator).map((cell) => cell.test)).length;
  const body = markup`<p>No command in them handed a shader to the validator, so they say nothing about it.</p>
    ${tableLink({ show: 'unvalidated' })}`;
  return tests > 0 && foldedItem('unvalidated', plural(tests, 'test'), 'passed without reaching the validator', body);
}

export function notTestedSection(results: Results, verdict: Verdict, topics: readonly Topic[]): Markup {
  const gaps = groupLacks(results, verdict).map(({ pairs, kind, reason, remedy }) =>
    foldedItem('not-run', `${pairs}: ${kind}`, reason, remedy ? markup`<p class="lines">${remedy}</p>` : undefined),
  );
  const shaders = topics.filter((topic) => !isRemark(topic)).map(topicItems);
  const items = [...partialItems(results), ...gaps, unvalidatedItem(results), ...shaders].filter(Boolean);
  const content = items.length > 0 ? items : markup`<p class="muted">Every test ran on every pair that it is for.</p>`;
  return section('not-tested', 'What was not tested', '', markup`<div class="card">${content}</div>`);
}
