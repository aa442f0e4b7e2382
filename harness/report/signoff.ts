import { isStaleKnown } from '../results/outcome.js';
import type { Results } from '../results/schema.js';
import { runDigest, type Signoff } from '../results/signoff.js';
import { judge } from '../results/verdict.js';
import { compilerLabel, listWords, shortPairLabel } from '../results/words.js';
import { PACKAGE_NAME } from '../support/package.js';
import { plural } from '../support/text.js';
import { builtFile } from './built-file.js';
import { withoutCommands } from './escape.js';
import { HTML_MARK, htmlDocument } from './html.js';
import { MARKDOWN_MARK } from './markdown.js';
import type { OutputFile } from './output-folder.js';
import { asHtml, asMarkdown, listIfAny, section, type Block } from './signoff/blocks.js';
import * as sections from './signoff/sections.js';
import { describeGroup, topicsOf } from './topics.js';
import * as wording from './wording.js';

const TITLE = 'DXIL validator compatibility sign-off';
const NAMES_SHOWN = 200;

/** A release that saw none is not among those that the compiler passed on. */
export function signoffSentence({ results, requiredReleases, tooOld, refusals }: Signoff): string {
  if (refusals.length > 0) return `Sign-off refused, for ${plural(refusals.length, 'reason')}.`;
  const passes = results.compilers.map(({ name }) => {
    const unseen = tooOld.filter(({ compiler }) => compiler === name).map(({ validator }) => validator);
    const releases = requiredReleases.filter((release) => !unseen.includes(release));
    return `${compilerLabel(results, name)} had no unexpected failure on ${listWords(releases)}`;
  });
  const waived = results.cells.filter((cell) => cell.status === 'XFAIL').length;
  const waivers = waived > 0 ? `${plural(waived, 'result is', 'results are')} waived` : 'nothing is waived';
  const old = listWords(tooOld.map((pair) => shortPairLabel(results, pair)));
  const unseen = old && ` ${old} saw none of the compiler's output, being too old for every shader.`;
  return `Signed off: ${passes.join('; ')}; ${waivers}.${unseen}`;
}

/** How many shaders each validator saw, and what else the run's verdict warns of. */
export function signoffCaveats({ results }: Signoff): string {
  return judge(results).caveats.join(' ');
}

function remarks(results: Results): Block[] {
  const lacks = wording
    .groupLacks(results, judge(results))
    .map(({ pairs, kind, reason }) => `${pairs}, ${kind}: ${reason}`);
  const stale = results.cells.filter(isStaleKnown).map((cell) => wording.describeCell(results, cell));
  return [
    ...section('Not tested', ...listIfAny(lacks)),
    ...topicsOf(results).flatMap(({ id, title, groups }) => {
      const limit = id === 'not-applicable' || id === 'assumed' ? 10 : NAMES_SHOWN;
      return section(title, ...listIfAny(groups.map((group) => describeGroup(group, limit))));
    }),
    ...section('Known breaks that passed', ...listIfAny(stale)),
  ];
}

function blocksOf(signoff: Signoff): Block[] {
  const { results, refusals } = signoff;
  const facts = [
    `Run: ${wording.describeRun(results)}`,
    wording.describeSweepOptions(results),
    `Suite digest (SHA-256): ${results.suite.digest}`,
    `Required releases: ${listWords(signoff.requiredReleases)}`,
    `Tool: ${PACKAGE_NAME} ${results.toolVersion} ${results.command}`,
    `Machine: ${results.machine.platform}, Node ${results.machine.node}`,
  ];
  const builds = listIfAny(results.compilers.map(wording.describeBuild));
  return [
    { kind: 'title', text: TITLE },
    { kind: 'verdict', text: signoffSentence(signoff) },
    { kind: 'text', text: signoffCaveats(signoff) },
    ...section('Reasons', ...listIfAny(refusals)),
    ...section('Suite', ...listIfAny(facts)),
    ...section('Compiler', sections.compilerTable(results), ...builds),
    ...section('Validators', sections.validatorTable(results)),
    ...section('Counts', ...sections.countBlocks(results)),
    ...section('Waivers', sections.waiverTable(results)),
    ...section('Failures by cause', ...sections.causeBlocks(results)),
    ...remarks(results),
    ...section('Package', ...sections.packageBlocks(results, signoff.audit)),
  ];
}

/** By this, near its start, a document is known to be about the results beside it. */
function runComment({ results }: Signoff): string {
  return `<!-- Run ${runDigest(results)} -->`;
}

export function renderSignoffMarkdown(signoff: Signoff): string {
  const blocks = [`${MARKDOWN_MARK}\n${runComment(signoff)}`, ...blocksOf(signoff).map(asMarkdown)];
  return withoutCommands(`${blocks.join('\n\n')}\n`);
}

export function renderSignoffPage(signoff: Signoff): string {
  const body = blocksOf(signoff).map(asHtml);
  return htmlDocument({ title: TITLE, comment: runComment(signoff), style: builtFile('signoff.css'), body });
}

export const SIGNOFF_FILES: readonly OutputFile<Signoff>[] = [
  { name: 'signoff.md', mark: MARKDOWN_MARK, render: renderSignoffMarkdown },
  { name: 'signoff.html', mark: HTML_MARK, render: renderSignoffPage },
];
