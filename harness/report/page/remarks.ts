import { listWords } from '../../results/words.js';
import { plural } from '../../support/text.js';
import { markup, section, type Content, type Markup } from '../html.js';
import type { Group, Topic } from '../topics.js';
import { firstOf } from '../wording.js';
import { tableLink } from './links.js';

const GROUPS_SHOWN = 200;
const NAMES_SHOWN = 100;

/** A line that opens to show more. */
export function foldedItem(look: string, title: string, brief: string, body: Content): Markup {
  return markup`<details class="gap ${look}">
    <summary><b class="sign">${title}</b> <span class="brief">${brief}</span></summary>
    <div>${body}</div>
  </details>`;
}

export function groupItem(look: string, { heading, detail, names }: Group, link: Content): Markup {
  const list = firstOf(names, NAMES_SHOWN, String).map((name) => markup`<li>${name}</li>`);
  return foldedItem(look, heading, listWords(names, 3), [
    detail.length > 0 && markup`<pre tabindex="0">${detail.join('\n')}</pre>`,
    names.length > 1 && markup`<ul class="name">${list}</ul>`,
    link,
  ]);
}

/** These change no result and leave nothing untested, so they stand further down the page. */
export function isRemark({ id }: Topic): boolean {
  return id === 'assumed' || id === 'warnings';
}

export function remarkSection({ id, title, groups }: Topic): Markup {
  const [look, hint] =
    id === 'warnings'
      ? ['expected', 'They change no result.']
      : ['unvalidated', 'What the sweep chose where nothing told it.'];
  const rest = groups.length - GROUPS_SHOWN;
  const items = [
    groups.slice(0, GROUPS_SHOWN).map((group) => groupItem(look, group, tableLink({ show: id }))),
    rest > 0 && markup`<p class="gap">${tableLink({ show: id }, `The table has ${plural(rest, 'more group')}.`)}</p>`,
  ];
  return section(id, title, hint, markup`<div class="card">${items}</div>`);
}
