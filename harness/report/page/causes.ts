import { groupBy } from '../../results/keys.js';
import { isStaleKnown } from '../../results/outcome.js';
import type { Cell, Results } from '../../results/schema.js';
import { isTolerated, type Cause } from '../../results/triage.js';
import { nounOf } from '../../results/verdict-words.js';
import { plural } from '../../support/text.js';
import {
  BESIDE_THE_REPORT,
  answersOf,
  describeExtent,
  kindName,
  locatedErrors,
  nextSteps,
  reasonOf,
} from '../cause-words.js';
import { clip } from '../escape.js';
import { markup, section, webLink, type Content, type Markup } from '../html.js';
import { STALE_ADVICE } from '../wording.js';
import { causeId, cellLink, tableLink } from './links.js';

export const CAUSES_SHOWN = 200;

const REASONS_SHOWN = 5;
const TITLE_LIMIT = 400;

function validatorChips(words: string, look: string, validators: readonly string[]): Content {
  const chips = validators.map((name) => markup` <span class="chip ${look}">${name}</span>`);
  return validators.length > 0 && markup`<span>${words}${chips}</span> `;
}

function field(label: string, content: Content): Content {
  return content ? markup`<dt>${label}</dt><dd>${content}</dd>` : undefined;
}

function block(text: string): Markup {
  return markup`<pre tabindex="0">${text}</pre>`;
}

function command(text: string): Markup {
  return markup`<div class="command">${block(text)}<button type="button" class="copy">Copy</button></div>`;
}

function reasons(cause: Cause): Content {
  const groups = [...groupBy(cause.cells, reasonOf)].slice(0, REASONS_SHOWN);
  return groups.map(([reason, [cell]]) => markup`<p>${reason}${webLink(cell?.known?.link)}</p>`);
}

function causeCard(results: Results, cause: Cause): Markup {
  const { example } = cause;
  const look = isTolerated(cause) ? 'expected' : 'failed';
  const located = locatedErrors(example);
  const steps = nextSteps(cause, BESIDE_THE_REPORT);
  const isUnconfirmed = cause.cells.some((cell) => cell.known?.unconfirmed);
  return markup`<details class="card cause ${look}">
    <summary>
      <span class="cause-title">
        ${cause.fresh > 0 && markup`<span class="badge new">New</span>`}
        <span class="badge">${kindName(cause)}</span> ${clip(cause.title, TITLE_LIMIT)}
      </span>
      <span class="cause-facts">
        ${cause.id && markup`<code>${cause.id}</code>`} ${isUnconfirmed && markup`<b>cause unconfirmed</b>`}
        <b>${describeExtent(cause, nounOf(results))}</b>
        ${answersOf(cause).map((each) => validatorChips(each.words, each.isFailure ? look : 'validated', each.validators))}
      </span>
      ${example.explanation && markup`<span class="cause-brief">${clip(example.explanation.replaceAll('\n', ' '), TITLE_LIMIT)}</span>`}
    </summary>
    <dl>
      ${field('Smallest', cellLink(results, example))} ${field('Reason', isTolerated(cause) && reasons(cause))}
      ${field('Message', example.message && block(example.message))}
      ${field('Where', located.length > 0 && block(located.join('\n')))}
      ${field('Explanation', example.explanation && block(example.explanation))}
      ${field('Command', example.command && command(example.command))}
      ${field('Reproduce', example.reproduce && command(example.reproduce))}
      ${field('Next', steps.length > 0 && [steps.map(command), markup`<small>In the folder of this page.</small>`])}
      ${field('Table', tableLink({ cause: causeId(cause) }, `Show ${plural(cause.tests, nounOf(results))} in the table`))}
    </dl>
  </details>`;
}

function staleCard(stale: readonly Cell[]): Content {
  const title = plural(stale.length, 'known break now passes', 'known breaks now pass');
  const link = tableLink({ show: 'stale' }, title);
  return stale.length > 0 && markup`<div class="card stale"><b class="sign">${link}</b><p>${STALE_ADVICE}</p></div>`;
}

export function causesSection(results: Results, causes: readonly Cause[]): Markup {
  const rest = causes.length - CAUSES_SHOWN;
  const isClean = causes.every(isTolerated);
  return section('causes', 'What broke', "A break passes the compiler's own validator and fails another.", [
    isClean && markup`<p class="card muted">Nothing that ran failed unexpectedly.</p>`,
    causes.slice(0, CAUSES_SHOWN).map((cause) => causeCard(results, cause)),
    rest > 0 && markup`<p class="muted">The table of tests has ${plural(rest, 'more cause')}.</p>`,
    staleCard(results.cells.filter(isStaleKnown)),
  ]);
}
