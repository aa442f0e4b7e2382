import { countPairs, type PairCounts } from '../results/counts.js';
import { findDisagreements, type Disagreement } from '../results/disagreements.js';
import { isNotReached, isRejectedByControl, isUndecided } from '../results/ending.js';
import { faultsOf } from '../results/faults.js';
import { groupBy, pairKey, testKey } from '../results/keys.js';
import { messageLines } from '../results/message.js';
import { isStaleKnown, tallyOf } from '../results/outcome.js';
import type { Cell, Results } from '../results/schema.js';
import { nounOf } from '../results/verdict-words.js';
import { judge, type Verdict } from '../results/verdict.js';
import { listWords, pairLabel } from '../results/words.js';
import { PACKAGE_NAME } from '../support/package.js';
import { plural } from '../support/text.js';
import { failureWords, reasonOf } from './cause-words.js';
import { escapeMarkup } from './escape.js';
import { describeSeen, lacksOf, shaderLabel } from './wording.js';

export const JUNIT_MARK = `<testsuites name="${PACKAGE_NAME}"`;

type Attributes = Record<string, string | number | undefined>;

interface TestCase {
  name: string;
  milliseconds?: number;
  problem?: { tag: 'failure' | 'error' | 'skipped'; message: string; type?: string; text?: string };
  notes?: string;
}

const NEEDS_NO_ESCAPE = /^[\w .,:=/+()[\]-]*$/;

/** A parser turns a bare line break or tab in an attribute into a space. */
function quote(value: string): string {
  return NEEDS_NO_ESCAPE.test(value) ? value : escapeMarkup(value).replaceAll('\n', '&#10;').replaceAll('\t', '&#9;');
}

function attributes(values: Attributes): string {
  let text = '';
  for (const name in values) if (values[name] !== undefined) text += ` ${name}="${quote(String(values[name]))}"`;
  return text;
}

function element(name: string, values: Attributes, content = ''): string {
  return content ? `<${name}${attributes(values)}>${content}</${name}>` : `<${name}${attributes(values)}/>`;
}

function paragraphs(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join('\n\n');
}

function describeFault(fault: Cell): string {
  return paragraphs(
    fault.failure && `Result: ${failureWords(fault)} ${fault.validator}`,
    fault.message,
    fault.cause && `Cause: ${fault.cause}`,
    fault.explanation,
    fault.command && `Command: ${fault.command}`,
    fault.output,
  );
}

function problemOf(cell: Cell): TestCase['problem'] {
  const [message = cell.status] = messageLines(cell.message);
  const faults = (): string => paragraphs(...faultsOf(cell).map(describeFault));
  switch (tallyOf(cell)) {
    case 'passed':
      return undefined;
    case 'unsupported': {
      const text = paragraphs(cell.message !== message && cell.message, cell.hint && `Try ${cell.hint}`);
      if (isUndecided(cell)) return { tag: 'error', message: `Undecided: ${message}`, type: 'undecided', text };
      return { tag: 'skipped', message: isNotReached(cell) ? `Not reached: ${message}` : message, text };
    }
    case 'expected':
      return { tag: 'skipped', message: `Expected failure: ${reasonOf(cell) ?? 'XFAIL in the test'}`, text: faults() };
    case 'failed': {
      const text = paragraphs(faults(), cell.reproduce && `Reproduce: ${cell.reproduce}`);
      const tag = cell.status === 'FAIL' || cell.status === 'XPASS' ? 'failure' : 'error';
      const type = [cell.status, cell.finding, isUndecided(cell) && 'undecided'].filter(Boolean).join(' ');
      return { tag, message, type, text };
    }
  }
}

function describeRejection(disagreement: Disagreement | undefined): string {
  if (!disagreement) return "Rejected by every validator, the compiler's own too.";
  const { acceptedBy, rejectedBy } = disagreement;
  return `A disagreement between releases: accepted by ${listWords(acceptedBy)}, rejected by ${listWords(rejectedBy)}.`;
}

function caseOf(cell: Cell, disagreement: Disagreement | undefined): TestCase {
  const notes = paragraphs(
    tallyOf(cell) === 'passed' && !cell.validated && 'Passed without reaching the validator.',
    isRejectedByControl(cell) && describeRejection(disagreement),
    isStaleKnown(cell) && 'Listed as a known failure, and now passes.',
    cell.reused && 'Reused from an earlier sweep.',
    cell.assumed && `Assumed: ${cell.assumed.join('; ')}`,
    cell.warnings?.join('\n'),
  );
  return { name: shaderLabel(cell), milliseconds: cell.durationMs, problem: problemOf(cell), notes };
}

/** An empty suite would read as green, so what did not run gets a case of its own. */
function casesNotRun(results: Results, verdict: Verdict, { pair, counts, isShort }: PairCounts): TestCase[] {
  const lack = lacksOf(verdict).find((each) => each.pair === pair);
  if (lack) {
    const isAllowed = results.allowMissing && verdict.state !== 'incomplete' && !isShort;
    const tag = isAllowed || verdict.tooOld.includes(pair) ? 'skipped' : 'error';
    return [{ name: `(${lack.kind})`, problem: { tag, message: lack.reason, text: lack.remedy } }];
  }
  if (counts.notRun === 0) return [];
  const tag = results.interrupted || results.shards?.merged ? 'error' : 'skipped';
  return [{ name: '(not run)', problem: { tag, message: `${plural(counts.notRun, 'test')} did not run.` } }];
}

function seconds(milliseconds: number): string {
  return (milliseconds / 1000).toFixed(3);
}

function totals(cases: readonly TestCase[]): Attributes {
  const count = (tag: string): number => cases.filter(({ problem }) => problem?.tag === tag).length;
  return { tests: cases.length, failures: count('failure'), errors: count('error'), skipped: count('skipped') };
}

/** Azure titles a result by its name alone. Jenkins takes all before the last dot of the class for its package. */
function caseElement({ name, milliseconds = 0, problem, notes }: TestCase, pair: string): string {
  const content = [
    problem && element(problem.tag, { message: problem.message, type: problem.type }, escapeMarkup(problem.text ?? '')),
    notes && element('system-out', {}, escapeMarkup(notes)),
  ];
  const names = { name: `${name} [${pair}]`, classname: `${PACKAGE_NAME}.${pair.replaceAll('.', '_')}` };
  return element('testcase', { ...names, time: seconds(milliseconds) }, content.filter(Boolean).join(''));
}

function propertiesElement(results: Results, { pair, counts, shaders }: PairCounts): string {
  const facts = {
    state: pair.state,
    route: pair.route,
    library: pair.library?.path,
    commit: results.compilers.find(({ name }) => name === pair.compiler)?.build?.commit,
    passed: counts.passed,
    validated: counts.validated,
    seen: shaders.seen,
    shaders: shaders.total,
    'not-reached': shaders['not-reached'],
    undecided: shaders.undecided,
  };
  const properties = Object.entries(facts).map(([name, value]) =>
    value === undefined ? '' : element('property', { name, value }),
  );
  return element('properties', {}, properties.join(''));
}

function suiteElement(results: Results, entry: PairCounts, cases: readonly TestCase[]): string {
  const name = pairLabel(results, entry.pair);
  const lines = [
    propertiesElement(results, entry),
    ...cases.map((each) => caseElement(each, `${entry.pair.compiler} on ${entry.pair.validator}`)),
    element('system-out', {}, `The validator saw ${describeSeen(entry)} ${nounOf(results)}s.`),
  ];
  const time = seconds(cases.reduce((sum, { milliseconds = 0 }) => sum + milliseconds, 0));
  const values = { name, ...totals(cases), time, timestamp: results.startedAt.slice(0, 19) };
  return `  ${element('testsuite', values, `${lines.map((line) => `\n    ${line}`).join('')}\n  `)}\n`;
}

export function renderJunit(results: Results): string {
  const verdict = judge(results);
  const cells = groupBy(results.cells, pairKey);
  const disagreements = new Map(findDisagreements(results).map((each) => [testKey(each.example), each]));
  const toCase = (cell: Cell): TestCase => caseOf(cell, disagreements.get(testKey(cell)));
  const suites = countPairs(results).map((entry) => ({
    entry,
    cases: [...(cells.get(pairKey(entry.pair)) ?? []).map(toCase), ...casesNotRun(results, verdict, entry)],
  }));
  const values = { ...totals(suites.flatMap(({ cases }) => cases)), time: seconds(results.durationMs) };
  const body = suites.map(({ entry, cases }) => suiteElement(results, entry, cases)).join('');
  return `<?xml version="1.0" encoding="UTF-8"?>\n${JUNIT_MARK}${attributes(values)}>\n${body}</testsuites>\n`;
}
