import { isWhole } from '../../results/extent.js';
import { nightOf } from '../../results/history.js';
import { pairKey } from '../../results/keys.js';
import type { Night, PairRecord, Results } from '../../results/schema.js';
import { shortPairLabel } from '../../results/words.js';
import { formatCount, plural } from '../../support/text.js';
import { markup, section, type Content, type Markup } from '../html.js';
import { formatTime } from '../wording.js';

const WIDTH = 280;
const VALIDATED_HEIGHT = 44;
const FAILED_HEIGHT = 24;
const HEIGHT = VALIDATED_HEIGHT + FAILED_HEIGHT + 2;

type Point = Night['pairs'][number];

interface Scale {
  step: number;
  validated: number;
  failed: number;
}

function describe(point: Point | undefined): string {
  return point ? `${formatCount(point.validated)} validated, ${formatCount(point.failed)} failed` : 'not tested';
}

/** Validated tests stand on the axis and failures hang below it, so the two differ by more than colour. */
function column(night: Night, point: Point | undefined, place: number, scale: Scale): Markup {
  const rectangle = (look: string, top: number, height: number): Markup =>
    markup`<rect class="${look}" x="${((place + 0.1) * scale.step).toFixed(1)}" y="${top.toFixed(1)}"
      width="${(0.8 * scale.step).toFixed(1)}" height="${height.toFixed(1)}" />`;
  const up = ((point?.validated ?? 0) * VALIDATED_HEIGHT) / scale.validated;
  const down = point?.failed ? Math.max(3, (point.failed * FAILED_HEIGHT) / scale.failed) : 0;
  const bars = point
    ? [rectangle('validated', VALIDATED_HEIGHT - up, up), rectangle('failed', VALIDATED_HEIGHT + 2, down)]
    : rectangle('not-run', 1, VALIDATED_HEIGHT - 1);
  return markup`<g><title>${formatTime(night.startedAt)}: ${describe(point)}</title>${bars}</g>`;
}

function chart(results: Results, pair: PairRecord, nights: readonly Night[], scale: Scale): Content {
  const points = nights.map((night) => night.pairs.find((point) => pairKey(point) === pairKey(pair)));
  if (!points.some(Boolean)) return undefined;
  const [first, last] = [nights[0], nights.at(-1)].map((night) => night?.startedAt.slice(0, 10));
  const label = `${first}: ${describe(points[0])}. ${last}: ${describe(points.at(-1))}.`;
  return markup`<figure class="card">
    <figcaption>${shortPairLabel(results, pair)} <small>${describe(points.at(-1))}</small></figcaption>
    <svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${label}">
      ${nights.map((night, place) => column(night, points[place], place, scale))}
      <line x1="0" x2="${WIDTH}" y1="${VALIDATED_HEIGHT + 1}" y2="${VALIDATED_HEIGHT + 1}" />
    </svg>
    <div class="axis"><small>${first}</small><small>${last}</small></div>
  </figure>`;
}

export function trendSection(results: Results): Content {
  if (!results.history?.nights.length) return undefined;
  const nights = [...results.history.nights, ...(isWhole(results) ? [nightOf(results)] : [])];
  const points = nights.flatMap((night) => night.pairs);
  const most = (key: 'validated' | 'failed'): number => points.reduce((top, point) => Math.max(top, point[key]), 1);
  const scale = { step: WIDTH / nights.length, validated: most('validated'), failed: most('failed') };
  const charts = results.pairs.map((pair) => chart(results, pair, nights, scale));
  const hint = `${plural(nights.length, 'run')}. Validated tests above the line, failures below it.`;
  return section('trend', 'Trend', hint, markup`<div class="figures">${charts}</div>`);
}
