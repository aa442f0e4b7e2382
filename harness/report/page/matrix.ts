import { countPairs, standingOf, type PairCounts, type Standing } from '../../results/counts.js';
import { findTooOld } from '../../results/gaps.js';
import { distinct, pairKey } from '../../results/keys.js';
import type { Results } from '../../results/schema.js';
import { formatCount } from '../../support/text.js';
import { markup, type Content, type Markup } from '../html.js';
import { describeSeen } from '../wording.js';
import { pairId, tableAddress } from './links.js';

const VALIDATOR_ROLES: Record<string, string> = { internal: "compiler's own", current: 'built with it' };

/** Each has a sign and words of its own, so colour is never the only clue. */
const STANDINGS: Record<Standing, [look: string, words: string]> = {
  failed: ['failed', 'failed'],
  'not-tested': ['not-run', 'Not tested'],
  partial: ['partial', 'Partly tested'],
  expected: ['expected', 'As expected'],
  passed: ['validated', 'Passed'],
};

function bar({ counts }: PairCounts): Markup {
  const parts = {
    failed: counts.failed,
    expected: counts.expected,
    validated: counts.validated,
    unvalidated: counts.passed - counts.validated,
    unsupported: counts.unsupported,
    'not-run': counts.notRun,
  };
  const pieces = Object.entries(parts).map(
    ([look, size]) => size > 0 && markup`<i class="${look}" style="flex:${size}"></i>`,
  );
  return markup`<span class="bar" aria-hidden="true">${pieces}</span>`;
}

function countLines(entry: PairCounts): Content {
  const { counts, shaders } = entry;
  const line = (count: number, words: string): Markup => markup`<span><b>${formatCount(count)}</b> ${words}</span> `;
  return [
    markup`<span>saw <b>${describeSeen(entry)}</b></span> `,
    line(counts.validated, 'validated'),
    counts.expected > 0 && line(counts.expected, 'expected'),
    shaders.undecided > 0 && line(shaders.undecided, 'undecided'),
    shaders['not-reached'] > 0 && line(shaders['not-reached'], 'not reached'),
    shaders['not-applicable'] > 0 && line(shaders['not-applicable'], 'not applicable'),
    counts.notRun > 0 && line(counts.notRun, 'not run'),
  ];
}

function tile(entry: PairCounts, isTooOld: boolean): Markup {
  const { pair, counts } = entry;
  const [look, words] = isTooOld ? ['not-run', 'Too old'] : STANDINGS[standingOf(entry)];
  const isEmpty = counts.notRun === counts.total;
  const filters = { pair: pairId(pair), ...(counts.failed > 0 && { show: 'failed' }) };
  const details = isEmpty ? markup`<span><b>${formatCount(counts.notRun)}</b> not run</span>` : countLines(entry);
  return markup`<a class="tile ${look}" href="${isEmpty ? '#not-tested' : tableAddress(filters)}">
    <span class="tile-name">${pair.validator}</span>
    <strong class="sign">${counts.failed > 0 && formatCount(counts.failed)} ${words}</strong>
    ${bar(entry)}
    <span class="tile-counts">${pair.state !== 'proved' && markup`<span>${pair.state}</span>`} ${details}</span>
  </a>`;
}

export function matrixSection(results: Results): Markup {
  const entries = new Map(countPairs(results).map((entry) => [pairKey(entry.pair), entry]));
  const tooOld = findTooOld(results);
  const validators = distinct(results.pairs.map((pair) => pair.validator));
  const heading = (validator: string): Markup => {
    const isRelease = results.pairs.some((pair) => pair.validator === validator && pair.released);
    const role = Object.hasOwn(VALIDATOR_ROLES, validator) ? VALIDATOR_ROLES[validator] : isRelease && 'release';
    return markup`<th scope="col">${validator} <small>${role}</small></th>`;
  };
  const row = (compiler: string): Markup => {
    const cells = validators.map((validator) => entries.get(pairKey({ compiler, validator })));
    const note = results.compilers.find(({ name }) => name === compiler)?.note;
    return markup`<tr>
      <th scope="row">${compiler} <small>${note}</small></th>
      ${cells.map((entry) => (entry ? markup`<td>${tile(entry, tooOld.includes(entry.pair))}</td>` : markup`<td class="absent">not asked for</td>`))}
    </tr>`;
  };
  return markup`<section class="scroll" aria-label="Compilers by validators">
    <table class="matrix" style="--columns:${validators.length}">
      <thead>
        <tr><th scope="col"><small>Validator →</small><small>Compiler ↓</small></th>${validators.map(heading)}</tr>
      </thead>
      <tbody>${distinct(results.pairs.map((pair) => pair.compiler)).map(row)}</tbody>
    </table>
  </section>`;
}
