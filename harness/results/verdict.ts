import { ExitStatus } from '../support/exit-status.js';
import { formatCount, plural } from '../support/text.js';
import { cellsWithChange, validatedFalls } from './compare.js';
import { countCells } from './counts.js';
import { absentShards, isLoneShard } from './extent.js';
import { findGaps, type Gap } from './gaps.js';
import { cellKey, distinct, pairKey } from './keys.js';
import { isExcused, isUnexpected } from './outcome.js';
import type { Cell, Results } from './schema.js';
import { listWords } from './words.js';

export { isUnexpected };

export interface Verdict {
  state: 'passed' | 'failed' | 'incomplete' | 'interrupted';
  exitStatus: ExitStatus;
  /** The whole verdict: `headline`, then `caveats`. */
  sentence: string;
  /** What decided the state. */
  headline: string;
  /** What else a reader must know before trusting it. */
  caveats: string[];
  /** The cells that fail the run: with a baseline, only the new ones. */
  failures: Cell[];
  gaps: Gap[];
}

const NAMES_SHOWN = 6;

/** In the order of the matrix, whatever the order of the items. */
function validatorsOf(results: Results, items: readonly { validator: string }[]): string {
  const named = new Set(items.map(({ validator }) => validator));
  const validators = distinct([...results.pairs.map(({ validator }) => validator), ...named]);
  return listWords(
    validators.filter((name) => named.has(name)),
    NAMES_SHOWN,
  );
}

function failuresThatCount(results: Results): Cell[] {
  const old = cellsWithChange(results, 'still-failing');
  return results.cells.filter((cell) => isUnexpected(cell) && !old.has(cellKey(cell)));
}

function releasesThatRan(results: Results): { validator: string }[] {
  const reached = new Set(results.cells.filter((cell) => cell.validated).map(pairKey));
  const isLone = isLoneShard(results);
  return results.pairs.filter(
    (pair) => pair.released && pair.state === 'proved' && (isLone || reached.has(pairKey(pair))),
  );
}

function missingShards(results: Results): number[] {
  return results.shards?.merged ? absentShards(results) : [];
}

function isIncomplete(results: Results, gaps: Gap[]): boolean {
  if (results.pairs.length === 0 || missingShards(results).length > 0) return true;
  return gaps.length > 0 && (!results.allowMissing || releasesThatRan(results).length === 0);
}

function describeFailures(results: Results, failures: Cell[]): string {
  const age = results.comparison ? 'new ' : '';
  const breaks = failures.filter((cell) => cell.finding === 'break');
  const others = failures.length - breaks.length;
  if (breaks.length === 0) return `${plural(others, `${age}failure`)} on ${validatorsOf(results, failures)}`;
  const rest = others > 0 ? `, and ${plural(others, `other ${age}failure`)}` : '';
  return `${plural(breaks.length, `${age}break`)} on ${validatorsOf(results, breaks)}${rest}`;
}

function describeSuccess(results: Results): string {
  const reached = results.cells.filter((cell) => cell.validated);
  const clean = `no ${results.comparison ? 'new' : 'unexpected'} failure`;
  if (reached.length === 0) return `${clean}, and no test reached a validator`;
  const passes = plural(countCells(reached).validated, 'validated pass', 'validated passes');
  return `${clean} on ${validatorsOf(results, reached)}, with ${passes}`;
}

/** A validator that another compiler did reach is not simply untested. */
function describeGaps(results: Results, gaps: Gap[], isLeading: boolean): string | undefined {
  if (gaps.length === 0) return undefined;
  const missing = new Set(gaps.map(({ pair }) => pairKey(pair)));
  const tested = new Set(results.pairs.filter((pair) => !missing.has(pairKey(pair))).map((pair) => pair.validator));
  const names = distinct(gaps.map(({ pair }) => pair.validator)).map((name) =>
    tested.has(name) ? `${name} (with some compilers)` : name,
  );
  const list = listWords(names, NAMES_SHOWN);
  return isLeading ? `${list} ${names.length === 1 ? 'was' : 'were'} not tested` : `not tested: ${list}`;
}

function describeShards(results: Results): string | undefined {
  const { shards } = results;
  if (!shards || absentShards(results).length === 0) return undefined;
  if (!shards.merged) return `this is only shard ${listWords(shards.present.map(String))} of ${shards.count}`;
  const missing = missingShards(results).map(String);
  const [noun, verb] = missing.length === 1 ? ['shard', 'is'] : ['shards', 'are'];
  return `${noun} ${listWords(missing, NAMES_SHOWN)} of ${shards.count} ${verb} missing`;
}

function describeTolerated(results: Results, failures: Cell[]): (string | false)[] {
  const old = results.cells.filter(isUnexpected).length - failures.length;
  const known = results.cells.filter((cell) => isExcused(cell) && cell.known).length;
  return [
    old > 0 && `failures that the baseline had too: ${formatCount(old)}`,
    known > 0 && `known breaks: ${formatCount(known)}`,
  ];
}

function stateOf(results: Results, failures: Cell[], gaps: Gap[]): Verdict['state'] {
  if (results.interrupted) return 'interrupted';
  if (failures.length > 0) return 'failed';
  return isIncomplete(results, gaps) ? 'incomplete' : 'passed';
}

function capitalise(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function judge(results: Results): Verdict {
  const failures = failuresThatCount(results);
  const gaps = findGaps(results);
  const state = stateOf(results, failures, gaps);
  const falls = validatedFalls(results);
  const clauses = [
    state === 'interrupted' && 'these results are partial',
    failures.length > 0 && describeFailures(results, failures),
    state === 'passed' && describeSuccess(results),
    results.pairs.length === 0 && 'no pair was tested',
    results.shards?.merged && describeShards(results),
    describeGaps(results, gaps, state === 'incomplete' && missingShards(results).length === 0),
    !results.shards?.merged && describeShards(results),
    falls.length > 0 && `fewer tests reach ${validatorsOf(results, falls)} than in the baseline`,
    results.filters.length > 0 && `only the tests selected by ${listWords(results.filters)} ran`,
    ...describeTolerated(results, failures),
  ].filter((clause) => typeof clause === 'string');
  const headline = `${capitalise(state)}: ${clauses[0]}.`;
  const caveats = clauses.slice(1).map((clause) => `${capitalise(clause)}.`);
  const sentence = [headline, ...caveats].join(' ');
  return { state, exitStatus: ExitStatus[state], sentence, headline, caveats, failures, gaps };
}
