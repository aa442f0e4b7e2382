const LIGHT = `color-scheme: light; --page: #f5f6f8; --card: #fff; --text: #1b2029; --muted: #566070; --line: #d8dde5;
  --link: #0a58ca; --good: #136c34; --bad: #b81d2a; --warn: #845400; --info: #1c5fa8;`;
const DARK = `color-scheme: dark; --page: #0f1319; --card: #181e27; --text: #e5eaf1; --muted: #9da9b9; --line: #303a48;
  --link: #7db4ff; --good: #5bcf85; --bad: #ff8b8f; --warn: #e8b64d; --info: #7db4ff;`;

/** Each state sets an ink and a sign. Whatever carries the state's class draws with them. */
const STATES = `
.validated { --ink: var(--good); --sign: '✓'; }
.failed { --ink: var(--bad); --sign: '✕'; }
.expected { --ink: var(--warn); --sign: '△'; }
.partial { --ink: var(--warn); --sign: '◐'; }
.stale { --ink: var(--info); --sign: '↑'; }
.unvalidated { --ink: var(--info); --sign: '○'; }
.unsupported { --ink: var(--muted); --sign: '–'; }
.not-run { --ink: var(--muted); --sign: '∅'; }
.validated, .failed, .expected, .partial, .stale, .unvalidated, .unsupported, .not-run {
  --tint: color-mix(in srgb, var(--ink) 9%, var(--card)); --edge: color-mix(in srgb, var(--ink) 40%, var(--card)); }
.sign { color: var(--ink); }
.sign::before, .chip::before { content: var(--sign); content: var(--sign) / ''; display: inline-block; min-width: 1.25em; }
.chip { display: inline-block; padding: 0 .5em; border-radius: 1em; font-size: .8125rem; white-space: nowrap;
  color: var(--ink); background: var(--tint); border: 1px solid var(--edge); text-decoration: none; }
.chip.failed { font-weight: 600; }
.badge { padding: .1em .45em; border-radius: 4px; font-size: .6875rem; font-weight: 700; letter-spacing: .03em;
  text-transform: uppercase; white-space: nowrap; vertical-align: .12em; color: var(--ink); border: 1px solid; }
.badge.new { color: var(--card); background: var(--ink); border-color: var(--ink); }`;

const BASE = `
:root { ${LIGHT} --hatch: repeating-linear-gradient(135deg, var(--card) 0 6px, color-mix(in srgb, var(--line) 55%, var(--card)) 6px 8px); }
@media (prefers-color-scheme: dark) { :root:not([data-theme='light']) { ${DARK} } }
:root[data-theme='dark'] { ${DARK} }
* { box-sizing: border-box; }
body { max-width: 90rem; margin: 0 auto; padding: 0 1.5rem 3rem; color: var(--text); background: var(--page);
  font: .875rem/1.45 system-ui, 'Segoe UI', sans-serif; font-variant-numeric: tabular-nums; overflow-wrap: break-word; }
h1, h2, p, figure, dl, dd, pre { margin: 0; }
h2 { font-size: 1.0625rem; margin: 1.75rem 0 .5rem; }
h2 small { margin-left: .4rem; }
small { font-size: .78rem; font-weight: 400; }
small, .muted, .legend, .brief, dt { color: var(--muted); }
a { color: var(--link); }
code, pre, .name, .tests tbody th { font: .8125rem/1.45 ui-monospace, Consolas, 'DejaVu Sans Mono', monospace; overflow-wrap: anywhere; }
pre { padding: .5rem .65rem; max-height: 22rem; overflow: auto; white-space: pre-wrap; background: var(--page); border-radius: 6px; }
ul { margin: .4rem 0; padding-left: 1.2rem; }
dl { display: grid; grid-template-columns: max-content minmax(0, 1fr); gap: .55rem 1rem; align-items: baseline; }
button, input, select { font: inherit; color: var(--text); background: var(--card); border: 1px solid var(--line); border-radius: 6px; padding: .3rem .65rem; }
button, summary { cursor: pointer; }
button { white-space: nowrap; }
button:hover { border-color: var(--muted); }
button[aria-disabled='true'] { opacity: .45; cursor: default; }
:focus-visible { outline: 2px solid var(--link); outline-offset: 2px; }
section:focus-visible { outline: none; }
.card { background: var(--card); border: 1px solid var(--line); border-radius: 8px; padding: .6rem .85rem; margin-bottom: .5rem; }
.scroll { overflow-x: auto; }
.lines { white-space: pre-wrap; }
.command { display: flex; gap: .5rem; align-items: flex-start; }
.command pre { flex: 1; min-width: 0; }`;

const FIRST_SCREEN = `
.top, nav { display: flex; flex-wrap: wrap; gap: .3rem 1rem; align-items: center; justify-content: space-between; }
.top { padding: .7rem 0; }
.top p { min-width: 0; }
.top b { margin-right: .4rem; }
nav a { text-decoration: none; }
nav a:hover { text-decoration: underline; }
.verdict { padding: .8rem 1.1rem; background: var(--tint); border-color: var(--edge); border-left: 6px solid var(--ink); }
.verdict h1 { font-size: 1.375rem; line-height: 1.3; }
.verdict p { margin-top: .15rem; font-size: .9375rem; }
.verdict span { margin-right: 1em; }
.matrix { table-layout: fixed; border-spacing: 6px; height: 1px; width: 100%;
  min-width: calc(9rem + var(--columns) * 8rem); max-width: calc(12rem + var(--columns) * 18rem); }
.matrix th { text-align: left; padding: 0 .15rem; vertical-align: bottom; overflow-wrap: anywhere; line-height: 1.25; }
.matrix th:first-child { width: 9rem; padding: 0; }
.matrix tbody th { vertical-align: middle; }
.matrix small { display: block; }
.matrix td { padding: 0; height: 100%; }
.absent { color: var(--muted); text-align: center; }
.tile { display: block; height: 100%; padding: .5rem .6rem; color: var(--text); text-decoration: none;
  background: var(--tint); border: 1px solid var(--edge); border-radius: 8px; }
.tile:hover { border-color: var(--ink); }
.tile.failed { border-color: var(--ink); box-shadow: inset 0 0 0 1px var(--ink); }
.tile.not-run { background: var(--hatch); border: 1px dashed var(--muted); }
.tile-name { display: none; }
.tile-counts span { display: block; font-size: .8125rem; line-height: 1.35; }
.bar { display: flex; gap: 1px; height: 6px; margin: .3rem 0 .35rem; border-radius: 3px; overflow: hidden; }
.bar i { min-width: 4px; background: var(--ink); }
.bar .unsupported, .bar .not-run { background: var(--edge); }
.legend { font-size: .78rem; text-align: right; padding-right: 6px; }
.findings { display: grid; grid-template-columns: minmax(0, 2fr) minmax(0, 1fr); gap: 0 1.25rem; }
.findings h2 { margin-top: .4rem; }
.cause { border-left: 4px solid var(--ink); }
.cause summary, .gap summary { position: relative; padding-right: 1.4rem; list-style: none; }
.cause summary::after, .gap summary::after { content: ''; position: absolute; top: .35rem; right: .2rem; width: .45rem; height: .45rem;
  border: solid var(--muted); border-width: 0 2px 2px 0; rotate: 45deg; }
.cause[open] summary::after, .gap[open] summary::after { top: .55rem; rotate: 225deg; }
summary::-webkit-details-marker { display: none; }
.cause-title { font-weight: 600; }
.cause-facts { display: flex; flex-wrap: wrap; gap: .2rem 1rem; margin-top: .3rem; color: var(--muted); align-items: baseline; }
.cause-facts b { color: var(--text); font-weight: 400; }
.cause dl { margin-top: .6rem; padding-top: .6rem; border-top: 1px solid var(--line); }
.gap + .gap { margin-top: .4rem; padding-top: .4rem; border-top: 1px solid var(--line); }
.gap b { color: var(--text); }
.brief { display: block; margin-left: 1.25em; white-space: pre-line; }
.gap:not([open]) .brief { overflow: hidden; white-space: nowrap; text-overflow: ellipsis; }
.gap > div { margin: .3rem 0 0 1.25em; overflow-wrap: anywhere; }`;

const FURTHER_DOWN = `
.changes { display: flex; flex-wrap: wrap; gap: 0 .5rem; align-items: flex-start; }
.change { flex: 1 0 auto; }
.change b { font-size: 1.125rem; }
.change[open] { flex-basis: 100%; order: 1; min-width: 0; }
.figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(19.5rem, 100%), 1fr)); gap: 0 .5rem; }
#trend .figures { grid-template-columns: repeat(auto-fill, minmax(14rem, 1fr)); }
figcaption { font-weight: 600; margin-bottom: .35rem; }
#trend figcaption small { display: block; }
svg { display: block; width: 100%; }
rect { fill: var(--ink); }
rect.validated { opacity: .55; }
rect.not-run { fill: none; stroke: var(--muted); stroke-dasharray: 2 2; }
line { stroke: var(--muted); }
.axis { display: flex; justify-content: space-between; }
.heat { width: 100%; table-layout: fixed; border-spacing: 2px; font-size: .75rem; text-align: center; }
.heat th { font-weight: 400; color: var(--muted); }
.heat td { height: 1.45rem; padding: 0; border-radius: 3px; background: color-mix(in srgb, var(--good) var(--heat, 0%), var(--page)); }
.heat td.not-run { background: var(--hatch); color: var(--muted); }
.heat td.corner { background: none; }
#filters { display: grid; grid-template-columns: repeat(auto-fit, minmax(10rem, 1fr)); gap: .5rem; }
#filters label { color: var(--muted); font-size: .78rem; }
#filters input, #filters select { display: block; width: 100%; height: 2.1rem; font-size: .875rem; }
.pager { display: flex; gap: .5rem; align-items: center; margin: .5rem 0; }
.pager span { flex: 1; color: var(--muted); }
.tests, .plain { width: 100%; border-collapse: collapse; }
.tests th, .tests td, .plain th, .plain td { padding: .25rem .5rem; text-align: left; vertical-align: top; }
.tests tbody tr, .plain tbody tr { border-top: 1px solid var(--line); }
.tests tbody tr:hover { background: var(--page); }
.tests thead th { vertical-align: bottom; }
.tests thead th[colspan] { color: var(--muted); font-weight: 400; }
.tests tbody th { min-width: 14rem; }
.tests td { width: 8.25rem; }
.tests .validated, .tests .unsupported, .tests .not-run { background: none; border-color: transparent; }
.tests a:hover { border-color: var(--ink); }
.plain td { min-width: 9rem; }
#binaries > p { overflow-wrap: anywhere; }
dialog { width: min(62rem, 100vw - 1.5rem); max-width: none; padding: 0; color: inherit; background: var(--card);
  border: 1px solid var(--line); border-radius: 10px; }
dialog::backdrop { background: #0009; }
dialog > div { padding: 1rem 1.25rem 1.25rem; }
dialog header { display: flex; gap: .5rem; align-items: center; margin-bottom: .9rem; }
dialog h2.name { flex: 1; margin: 0; font-size: .9375rem; font-weight: 700; }`;

const NARROW = `
@media (max-width: 56rem) {
  body { padding: 0 .75rem 2rem; }
  nav { gap: .3rem .7rem; justify-content: flex-start; font-size: .8125rem; }
  .verdict span { display: block; margin: 0; }
  h2 small { display: block; margin: 0; }
  .verdict h1 { font-size: 1.125rem; }
  .findings, dl { grid-template-columns: minmax(0, 1fr); }
  dl { gap: .15rem; }
  dd { margin-bottom: .4rem; }
  .matrix, .matrix tbody { display: block; min-width: 0; max-width: none; height: auto; }
  .matrix thead, .absent { display: none; }
  .matrix tr { display: grid; grid-template-columns: repeat(auto-fill, minmax(9rem, 1fr)); gap: 6px; margin-bottom: .5rem; }
  .matrix th:first-child { grid-column: 1 / -1; width: auto; }
  .tile-name { display: block; font-weight: 700; overflow-wrap: anywhere; }
  .legend { text-align: left; }
}`;

export const PAGE_STYLE = [BASE, STATES, FIRST_SCREEN, FURTHER_DOWN, NARROW].join('');
