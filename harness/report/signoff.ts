import { countAll, countPairs } from '../results/counts.js';
import { findGaps } from '../results/gaps.js';
import { groupBy } from '../results/keys.js';
import { isStaleKnown } from '../results/outcome.js';
import type { Cell, Results } from '../results/schema.js';
import type { PackageAudit, Signoff } from '../results/signoff.js';
import { compilerLabel, listWords, pairLabel, shortPairLabel } from '../results/words.js';
import { PACKAGE_NAME } from '../support/package.js';
import { formatCount, plural } from '../support/text.js';
import { builtFile } from './built-file.js';
import { withoutCommands } from './escape.js';
import { HTML_MARK, markup, htmlDocument, htmlTable, type Content } from './html.js';
import { MARKDOWN_MARK, bulletList, escapeMarkdown, table } from './markdown.js';
import type { OutputFile } from './output-folder.js';
import * as wording from './wording.js';

/** The document is written once, in these, so that its two forms cannot differ. */
type Block =
  | { kind: 'title' | 'verdict' | 'heading' | 'text'; text: string }
  | { kind: 'list'; items: string[] }
  | { kind: 'table'; header: string[]; rows: string[][]; firstNumber?: number };

const TITLE = 'DXIL validator compatibility sign-off';

export function signoffSentence({ results, requiredReleases, refusals }: Signoff): string {
  const compilers = listWords(results.compilers.map(({ name }) => compilerLabel(results, name)));
  if (refusals.length > 0) return `Sign-off refused, for ${plural(refusals.length, 'reason')}.`;
  const waived = results.cells.filter((cell) => cell.status === 'XFAIL').length;
  const waivers = waived > 0 ? `${plural(waived, 'result is', 'results are')} waived` : 'nothing is waived';
  return `Signed off: ${compilers} had no unexpected failure on ${listWords(requiredReleases)}; ${waivers}.`;
}

function section(heading: string, ...blocks: Block[]): Block[] {
  return [{ kind: 'heading', text: heading }, ...blocks];
}

function tableOr(empty: string, header: string[], rows: string[][]): Block {
  return rows.length > 0 ? { kind: 'table', header, rows } : { kind: 'text', text: empty };
}

function compilerTable(results: Results): Block {
  const rows = results.compilers.flatMap(({ name, version, binaries }) =>
    binaries.map(({ path, sha256, source }) => [compilerLabel(results, name), version, source, path, sha256]),
  );
  return tableOr('No compiler could be had.', ['Compiler', 'Version', 'Source', 'File', 'SHA-256'], rows);
}

function validatorTable(results: Results): Block {
  const rows = results.pairs.map((pair) => [
    shortPairLabel(results, pair),
    pair.validatorVersion ?? '',
    pair.library?.source ?? (pair.validator === 'internal' ? 'the compiler' : ''),
    pair.library?.sha256 ?? '',
    [`${wording.describeRoute(pair)}:`, pair.proof ?? pair.reason, ...(pair.notes ?? [])].filter(Boolean).join(' '),
  ]);
  return { kind: 'table', header: ['Validator', 'Version', 'Source', 'SHA-256', 'Route and proof'], rows };
}

function countTable(results: Results): Block {
  const lines = [
    ...countPairs(results).map(({ pair, counts }) => ({ name: shortPairLabel(results, pair), counts })),
    { name: 'All', counts: countAll(results) },
  ];
  const rows = lines.map(({ name, counts }) => [
    name,
    ...wording.COUNT_COLUMNS.map(([key]) => formatCount(counts[key])),
  ]);
  return {
    kind: 'table',
    header: ['Validator', ...wording.COUNT_COLUMNS.map(([, name]) => name)],
    rows,
    firstNumber: 1,
  };
}

function waiverReason({ known, gate }: Cell): string {
  if (known) return [known.reason, known.link].filter(Boolean).join(' ');
  return gate ? `Version gate in the test: ${gate}` : 'The test is marked XFAIL.';
}

function waiverTable(results: Results): Block {
  const waived = results.cells.filter((cell) => cell.status === 'XFAIL');
  const groups = groupBy(waived, (cell) => JSON.stringify([cell.test, cell.message, waiverReason(cell)]));
  const rows = [...groups.values()].map((cells) => {
    const [first] = cells as [Cell];
    const pairs = listWords(cells.map((cell) => shortPairLabel(results, cell)));
    return [first.test, pairs, (first.message ?? '').replaceAll('\n', ' '), waiverReason(first).replaceAll('\n', ' ')];
  });
  return tableOr('None.', ['Test', 'Validators', 'Message', 'Reason'], rows);
}

function packageBlocks(results: Results, audit: PackageAudit | undefined): Block[] {
  if (!audit) return [{ kind: 'text', text: 'No package was audited.' }];
  const tested = new Set(results.compilers.flatMap(({ binaries }) => binaries.map((binary) => binary.sha256)));
  const role = (sha256: string): string => (tested.has(sha256) ? 'compiler, tested' : 'compiler, not tested');
  const rows = [
    ...audit.compilers.map(({ path, version = '', sha256 }) => [path, role(sha256), version, sha256]),
    ...audit.validators.map(({ path, version = '', sha256 }) => [path, 'validator', version, sha256]),
  ];
  const outcome = audit.problems.length > 0 ? plural(audit.problems.length, 'problem') : 'no problem';
  return [
    { kind: 'text', text: `The audit of ${audit.path} found ${outcome}.` },
    tableOr('It holds no compiler or validator.', ['File', 'Role', 'Version', 'SHA-256'], rows),
  ];
}

function remarks(results: Results): Block[] {
  const items = [
    ...findGaps(results).map(({ pair, kind, reason }) => `${pairLabel(results, pair)}, ${kind}: ${reason}`),
    ...wording
      .unsupportedReasons(results)
      .map(({ reason, cells }) => `${plural(cells, 'cell')} unsupported: ${reason}`),
  ];
  const stale = results.cells.filter(isStaleKnown).map((cell) => wording.describeCell(results, cell));
  return [
    ...(items.length > 0 ? section('Not tested', { kind: 'list', items }) : []),
    ...(stale.length > 0 ? section('Known breaks that passed', { kind: 'list', items: stale }) : []),
  ];
}

function blocksOf(signoff: Signoff): Block[] {
  const { results, refusals } = signoff;
  const facts = [
    `Run: ${wording.describeRun(results)}`,
    `Suite digest (SHA-256): ${results.suite.digest}`,
    `Required releases: ${listWords(signoff.requiredReleases)}`,
    `Tool: ${PACKAGE_NAME} ${results.toolVersion} ${results.command}`,
    `Machine: ${results.machine.platform}, Node ${results.machine.node}`,
  ];
  return [
    { kind: 'title', text: TITLE },
    { kind: 'verdict', text: signoffSentence(signoff) },
    ...(refusals.length > 0 ? section('Reasons', { kind: 'list', items: refusals }) : []),
    ...section('Suite', { kind: 'list', items: facts }),
    ...section('Compiler', compilerTable(results)),
    ...section('Validators', validatorTable(results)),
    ...section('Counts', countTable(results), { kind: 'text', text: wording.COUNTS_EXPLAINED }),
    ...section('Waivers', waiverTable(results)),
    ...remarks(results),
    ...section('Package', ...packageBlocks(results, signoff.audit)),
  ];
}

function asMarkdown(block: Block): string {
  if (block.kind === 'list') return bulletList(block.items);
  if (block.kind === 'table') return table(block.header, block.rows, block.firstNumber);
  const text = escapeMarkdown(block.text);
  return { title: `# ${text}`, heading: `## ${text}`, verdict: `**${text}**`, text }[block.kind];
}

function asHtml(block: Block): Content {
  switch (block.kind) {
    case 'title':
      return markup`<h1>${block.text}</h1>`;
    case 'heading':
      return markup`<h2>${block.text}</h2>`;
    case 'verdict':
    case 'text':
      return markup`<p class="${block.kind}">${block.text}</p>`;
    case 'list':
      return markup`<ul>${block.items.map((item) => markup`<li>${item}</li>`)}</ul>`;
    case 'table':
      return htmlTable(block.header, block.rows, block.firstNumber);
  }
}

export function renderSignoffMarkdown(signoff: Signoff): string {
  return withoutCommands(`${[MARKDOWN_MARK, ...blocksOf(signoff).map(asMarkdown)].join('\n\n')}\n`);
}

export function renderSignoffPage(signoff: Signoff): string {
  return htmlDocument({ title: TITLE, style: builtFile('signoff.css'), body: blocksOf(signoff).map(asHtml) });
}

export const SIGNOFF_FILES: readonly OutputFile<Signoff>[] = [
  { name: 'signoff.md', mark: MARKDOWN_MARK, render: renderSignoffMarkdown },
  { name: 'signoff.html', mark: HTML_MARK, render: renderSignoffPage },
];
