import { formatCount, plural } from '../support/text.js';
import { cellsWithChange, validatedFalls } from './compare.js';
import { countCells, countPairs } from './counts.js';
import { findDisagreements } from './disagreements.js';
import { isUndecided } from './ending.js';
import { absentShards, missingShards, selectionOf } from './extent.js';
import { faultsOf } from './faults.js';
import type { Gap, Shortfall } from './gaps.js';
import { cellKey, distinct, groupBy, pairKey } from './keys.js';
import { isExcused, isUnexpected } from './outcome.js';
import type { Cell, PairRecord, Results } from './schema.js';
import type { Grounds } from './verdict.js';
import { compilerLabel, listWords } from './words.js';

/** A sentence without its capital and its full stop, or nothing to say. */
type Clause = string | false;

const NAMES_SHOWN = 6;
const TESTS_SHOWN = 3;

export const nounOf = ({ command }: Results): string => (command === 'sweep' ? 'shader' : 'test');

/** In the order of the matrix, whatever the order of the items. */
function validatorsOf(results: Results, items: readonly { validator: string }[]): string {
  const named = new Set(items.map(({ validator }) => validator));
  const validators = distinct([...results.pairs.map(({ validator }) => validator), ...named]);
  return listWords(
    validators.filter((name) => named.has(name)),
    NAMES_SHOWN,
  );
}

/** A cell that is named after a script or a project comes with its shader's name. */
function labelOf({ test, source }: Cell): string {
  const name = source?.split('/').at(-1);
  return name === undefined || test.includes(name) ? test : `${test} (${name})`;
}

/** As in `2 shaders were not reached: a and b`. */
function nameTests(results: Results, cells: readonly Cell[], [one, many]: [string, string]): Clause {
  const tests = [...new Map(cells.map((cell) => [cell.test, cell])).values()].map(labelOf);
  const verb = tests.length === 1 ? one : many;
  return tests.length > 0 && `${plural(tests.length, nounOf(results))} ${verb}: ${listWords(tests, TESTS_SHOWN)}`;
}

function describeFailures(results: Results, failures: Cell[]): Clause {
  if (failures.length === 0) return false;
  // A time-out counts even when the baseline had it, so not all of these need be new.
  const old = cellsWithChange(results, 'still-failing');
  const age = results.comparison && !failures.some((cell) => old.has(cellKey(cell))) ? 'new ' : '';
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

/** One clause for each compiler. Validators with the same figures share them, and none is left out. */
function describeSeen(results: Results): string[] {
  const proved = countPairs(results).filter(({ pair }) => pair.state === 'proved');
  const hasOneCompiler = distinct(results.pairs.map((pair) => pair.compiler)).length === 1;
  return [...groupBy(proved, ({ pair }) => pair.compiler)].map(([compiler, pairs]) => {
    const groups = groupBy(
      pairs,
      ({ shaders }) => `${formatCount(shaders.seen)} of ${plural(shaders.total, nounOf(results))}`,
    );
    const parts = [...groups].map(([figures, group], place) => {
      const noun = place > 0 ? '' : group.length === 1 ? 'validator ' : 'validators ';
      return `${noun}${listWords(group.map(({ pair }) => pair.validator))} saw ${figures}`;
    });
    return `${hasOneCompiler ? '' : `with ${compilerLabel(results, compiler)}, `}${parts.join('; ')}`;
  });
}

/** A validator that another compiler did reach is not simply untested. */
function describeGaps(results: Results, gaps: Gap[], isLeading: boolean): Clause {
  if (gaps.length === 0) return false;
  const missing = new Set(gaps.map(({ pair }) => pairKey(pair)));
  const tested = new Set(results.pairs.filter((pair) => !missing.has(pairKey(pair))).map((pair) => pair.validator));
  const names = distinct(gaps.map(({ pair }) => pair.validator)).map((name) =>
    tested.has(name) ? `${name} (with some compilers)` : name,
  );
  const list = listWords(names, NAMES_SHOWN);
  return isLeading ? `${list} ${names.length === 1 ? 'was' : 'were'} not tested` : `not tested: ${list}`;
}

function describeShortfalls(results: Results, shortfalls: Shortfall[]): Clause {
  if (shortfalls.length === 0) return false;
  const validators = validatorsOf(
    results,
    shortfalls.map(({ pair }) => pair),
  );
  const hints = distinct(shortfalls.flatMap(({ hint }) => hint ?? []));
  const remedy = hints.length > 0 ? `; try ${listWords(hints, TESTS_SHOWN)}` : '';
  return `less than ${results.minValidated}% of the shaders that apply reached ${validators} (--min-validated)${remedy}`;
}

function describeTooOld(results: Results, pairs: PairRecord[]): Clause {
  const verb = distinct(pairs.map((pair) => pair.validator)).length === 1 ? 'is' : 'are';
  return pairs.length > 0 && `${validatorsOf(results, pairs)} ${verb} too old for every shader, and saw none`;
}

function describeShards(results: Results): Clause {
  const { shards } = results;
  if (!shards || absentShards(results).length === 0) return false;
  if (!shards.merged) return `this is only shard ${listWords(shards.present.map(String))} of ${shards.count}`;
  const missing = missingShards(results).map(String);
  const [noun, verb] = missing.length === 1 ? ['shard', 'is'] : ['shards', 'are'];
  return `${noun} ${listWords(missing, NAMES_SHOWN)} of ${shards.count} ${verb} missing`;
}

function describeRerun(results: Results): Clause[] {
  const kept = results.cells.filter((cell) => cell.ranAt !== undefined);
  const unsettled = kept.filter((cell) => isUnexpected(cell) || isUndecided(cell));
  return [
    kept.length > 0 &&
      `this was a rerun, and ${formatCount(kept.length)} of the ${plural(results.cells.length, 'result')} ` +
        `${kept.length === 1 ? 'is' : 'are'} kept from an earlier run`,
    nameTests(results, unsettled, [
      'got no new answer and keeps its result (if it was renamed, run without --rerun-failed)',
      'got no new answer and keep their results (if they were renamed, run without --rerun-failed)',
    ]),
  ];
}

function describeTolerated(results: Results, failures: Cell[]): Clause[] {
  const old = results.cells.filter(isUnexpected).length - failures.length;
  const known = results.cells.filter((cell) => isExcused(cell) && cell.known);
  const unconfirmed = known.filter((cell) => faultsOf(cell).some((fault) => fault.known?.unconfirmed)).length;
  return [
    old > 0 && `failures that the baseline had too: ${formatCount(old)}`,
    known.length > 0 &&
      `known breaks: ${formatCount(known.length)}` +
        (unconfirmed > 0 ? ` (the cause is unconfirmed for ${formatCount(unconfirmed)})` : ''),
  ];
}

/** The first that has something to say is the headline. */
function decidingClauses(results: Results, grounds: Grounds): Clause[] {
  const { state, failures, gaps, shortfalls, undecided } = grounds;
  const first = [
    state === 'interrupted' && 'these results are partial',
    describeFailures(results, failures),
    state === 'passed' && describeSuccess(results),
    results.pairs.length === 0 && 'no pair was tested',
    missingShards(results).length > 0 && describeShards(results),
    nameTests(results, undecided, ['is undecided, since time ran out', 'are undecided, since time ran out']),
    describeShortfalls(results, shortfalls),
  ];
  return [...first, describeGaps(results, gaps, !first.some(Boolean))];
}

function capitalise(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** The headline, and then the caveats. */
export function describeVerdict(results: Results, grounds: Grounds): [string, ...string[]] {
  const [headline, ...alsoDeciding] = decidingClauses(results, grounds).filter(Boolean);
  const falls = validatedFalls(results);
  const selection = selectionOf(results);
  const caveats = [
    ...describeSeen(results),
    ...alsoDeciding,
    describeTooOld(results, grounds.tooOld),
    nameTests(results, grounds.notReached, ['was not reached', 'were not reached']),
    nameTests(
      results,
      findDisagreements(results).map(({ example }) => example),
      ['shows a disagreement between releases', 'show a disagreement between releases'],
    ),
    !results.shards?.merged && describeShards(results),
    falls.length > 0 && `fewer tests reach ${validatorsOf(results, falls)} than in the baseline`,
    selection.length > 0 && `only the tests selected by ${listWords(selection)} ran`,
    ...describeRerun(results),
    ...describeTolerated(results, grounds.failures),
  ].filter((clause) => clause !== false);
  return [`${capitalise(grounds.state)}: ${headline}.`, ...caveats.map((clause) => `${capitalise(clause)}.`)];
}
