import { countPairs, type PairCounts } from '../results/counts.js';
import { groupBy, pairKey } from '../results/keys.js';
import { messageLines } from '../results/message.js';
import { isStaleKnown, tallyOf } from '../results/outcome.js';
import type { Cell, Results } from '../results/schema.js';
import { judge, type Verdict } from '../results/verdict.js';
import { pairLabel } from '../results/words.js';
import { PACKAGE_NAME } from '../support/package.js';
import { plural } from '../support/text.js';
import { escapeMarkup } from './escape.js';

export const JUNIT_MARK = `<testsuites name="${PACKAGE_NAME}"`;

type Attributes = Record<string, string | number | undefined>;

interface TestCase {
  name: string;
  milliseconds?: number;
  problem?: { tag: 'failure' | 'error' | 'skipped'; message: string; type?: string; text?: string };
  notes?: string;
}

/** A parser turns a bare line break or tab in an attribute into a space. */
function attributes(values: Attributes): string {
  const quote = (value: string): string => escapeMarkup(value).replaceAll('\n', '&#10;').replaceAll('\t', '&#9;');
  return Object.entries(values)
    .map(([name, value]) => (value === undefined ? '' : ` ${name}="${quote(String(value))}"`))
    .join('');
}

function element(name: string, values: Attributes, content = ''): string {
  return content ? `<${name}${attributes(values)}>${content}</${name}>` : `<${name}${attributes(values)}/>`;
}

function paragraphs(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join('\n\n');
}

function problemOf(cell: Cell): TestCase['problem'] {
  const [message = cell.status] = messageLines(cell.message);
  switch (tallyOf(cell)) {
    case 'passed':
      return undefined;
    case 'unsupported':
      return { tag: 'skipped', message };
    case 'expected':
      return { tag: 'skipped', message: `Expected failure: ${cell.known?.reason ?? cell.gate ?? 'XFAIL in the test'}` };
    case 'failed': {
      const reproduce = cell.reproduce && `Reproduce: ${cell.reproduce}`;
      const text = paragraphs(cell.message, cell.command && `Command: ${cell.command}`, cell.output, reproduce);
      const tag = cell.status === 'FAIL' || cell.status === 'XPASS' ? 'failure' : 'error';
      return { tag, message, type: [cell.status, cell.finding].filter(Boolean).join(' '), text };
    }
  }
}

function caseOf(cell: Cell): TestCase {
  const notes = paragraphs(
    tallyOf(cell) === 'passed' && !cell.validated && 'Passed without reaching the validator.',
    isStaleKnown(cell) && 'Listed as a known failure, and now passes.',
    cell.reused && 'Reused from an earlier sweep.',
    cell.warnings?.join('\n'),
  );
  return { name: cell.test, milliseconds: cell.durationMs, problem: problemOf(cell), notes };
}

/** An empty suite would read as green, so what did not run gets a case of its own. */
function casesNotRun(results: Results, verdict: Verdict, { pair, counts }: PairCounts): TestCase[] {
  const gap = verdict.gaps.find((each) => each.pair === pair);
  if (gap) {
    const tag = results.allowMissing && verdict.state !== 'incomplete' ? 'skipped' : 'error';
    return [{ name: `(${gap.kind})`, problem: { tag, message: gap.reason, text: gap.remedy } }];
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

function caseElement({ name, milliseconds = 0, problem, notes }: TestCase, classname: string): string {
  const content = [
    problem && element(problem.tag, { message: problem.message, type: problem.type }, escapeMarkup(problem.text ?? '')),
    notes && element('system-out', {}, escapeMarkup(notes)),
  ];
  return element('testcase', { name, classname, time: seconds(milliseconds) }, content.filter(Boolean).join(''));
}

function suiteElement(results: Results, { pair, counts }: PairCounts, cases: readonly TestCase[]): string {
  const name = pairLabel(results, pair);
  const { state, route, library } = pair;
  const facts = { state, route, library: library?.path, passed: counts.passed, validated: counts.validated };
  const properties = Object.entries(facts).map(([key, value]) =>
    value === undefined ? '' : element('property', { name: key, value }),
  );
  const lines = [element('properties', {}, properties.join('')), ...cases.map((each) => caseElement(each, name))];
  const time = seconds(cases.reduce((sum, { milliseconds = 0 }) => sum + milliseconds, 0));
  const values = { name, ...totals(cases), time, timestamp: results.startedAt.slice(0, 19) };
  return `  ${element('testsuite', values, `${lines.map((line) => `\n    ${line}`).join('')}\n  `)}\n`;
}

export function renderJunit(results: Results): string {
  const verdict = judge(results);
  const cells = groupBy(results.cells, pairKey);
  const suites = countPairs(results).map((entry) => ({
    entry,
    cases: [...(cells.get(pairKey(entry.pair)) ?? []).map(caseOf), ...casesNotRun(results, verdict, entry)],
  }));
  const values = { ...totals(suites.flatMap(({ cases }) => cases)), time: seconds(results.durationMs) };
  const body = suites.map(({ entry, cases }) => suiteElement(results, entry, cases)).join('');
  return `<?xml version="1.0" encoding="UTF-8"?>\n${JUNIT_MARK}${attributes(values)}>\n${body}</testsuites>\n`;
}
