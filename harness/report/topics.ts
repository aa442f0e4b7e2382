import { findDisagreements } from '../results/disagreements.js';
import { endingOf, isNotReached, isRejectedEverywhere, isUndecided } from '../results/ending.js';
import { distinct, groupBy, pairKey, testKey } from '../results/keys.js';
import { causeOf, messageLines } from '../results/message.js';
import type { Cell, Results } from '../results/schema.js';
import { nounOf } from '../results/verdict-words.js';
import { listWords, shortPairLabel } from '../results/words.js';
import { onceSettled } from '../results/settled.js';
import { remember } from '../support/once.js';
import { formatCount, plural } from '../support/text.js';
import { shaderLabel } from './wording.js';

// What a reader must know beside the failures, grouped once for every format.

/** Shaders of which the same is to be said. */
export interface Group {
  heading: string;
  /** Such as the first error of one of them. */
  detail: string[];
  names: string[];
}

export interface Topic {
  id: 'undecided' | 'disagreements' | 'rejected' | 'not-reached' | 'not-applicable' | 'assumed' | 'warnings';
  title: string;
  /** The most telling first. */
  groups: Group[];
}

const DETAIL_LINES = 3;
const WARNINGS_APART = 3;
const PAIRS_SHOWN = 4;

/** By a cell's `why`. Each follows "3 shaders". One that is not here is told by its message. */
const REASONS = new Map<string | undefined, string>([
  ['timed-out', 'timed out'],
  ['control-timed-out', "could not be judged, since the compiler's own validator timed out"],
  ['does-not-compile', 'did not compile'],
  ['rejected-by-control', 'rejected by every validator'],
  ['control-crashes', "crashed with the compiler's own validator too"],
  ['empty-library', 'compiled to a library without a function'],
  ['unreadable-stamp', 'with a validator version that cannot be read'],
  ['compiler-cannot', 'needed something that this compiler lacks'],
  ['unknown-stage', 'of unknown stage'],
  ['unknown-command', 'with a command that could not be worked out'],
  ['missing-source', 'without a source file'],
  ['unreadable', 'could not be read'],
  ['model-too-new', 'for a newer shader model'],
  ['stamp-too-new', 'stamped for a newer validator'],
  ['bypasses-validator', 'compiled without validation'],
  ['meant-to-fail', 'meant not to compile'],
  ['needs-includer', 'in a header that compiles only where it is included'],
  ['not-dxil', 'not DXIL'],
  ['no-module', 'without a DXIL module'],
  ['root-signature-alone', 'with only a root signature'],
  ['chooses-validator', 'tied to one validator'],
  ['test-requirements', 'with requirements that are not met'],
]);

function countTests(cells: readonly Cell[]): number {
  return new Set(cells.map((cell) => cell.test)).size;
}

function largestFirst<Key>(groups: Map<Key, Cell[]>): [Key, [Cell, ...Cell[]]][] {
  return [...groups]
    .map(([key, cells]) => ({ key, cells: cells as [Cell, ...Cell[]], tests: countTests(cells) }))
    .sort((left, right) => right.tests - left.tests)
    .map(({ key, cells }) => [key, cells]);
}

function namesOf(cells: readonly Cell[]): string[] {
  return distinct(cells.map(shaderLabel));
}

/** Nothing where it holds for all of the shaders on every pair that ran. */
function onPairs(results: Results, cells: readonly Cell[]): string {
  const byPair = groupBy(cells, pairKey);
  const proved = results.pairs.filter(({ state }) => state === 'proved');
  const own = proved
    .map((pair) => ({ label: shortPairLabel(results, pair), count: byPair.get(pairKey(pair))?.length ?? 0 }))
    .filter(({ count }) => count > 0);
  const total = countTests(cells);
  if (own.some(({ count }) => count < total)) {
    return ` (${listWords(
      own.map(({ label, count }) => `${formatCount(count)} on ${label}`),
      PAIRS_SHOWN,
    )})`;
  }
  return own.length < proved.length
    ? ` (on ${listWords(
        own.map(({ label }) => label),
        PAIRS_SHOWN,
      )})`
    : '';
}

function reasonGroup(results: Results, cells: [Cell, ...Cell[]]): Group {
  const [first] = cells;
  const count = plural(countTests(cells), nounOf(results));
  const reason = REASONS.get(first.why ?? (first.status === 'TIMEOUT' ? 'timed-out' : undefined));
  const hint = first.hint ? `; try ${first.hint}` : '';
  const isVaried = cells.some(({ validator, message }) => validator === first.validator && message !== first.message);
  const [line, ...lines] = messageLines(first.message).slice(0, DETAIL_LINES);
  return {
    heading: `${[count, reason].filter(Boolean).join(' ')}${onPairs(results, cells)}${hint}`,
    detail: line === undefined ? [] : [`${isVaried ? 'For example: ' : ''}${line}`, ...lines],
    names: namesOf(cells),
  };
}

/**
 * Shaders that one option would help are one group, whatever their messages.
 * Each reason has a group before any has a second, so that a cut list does not hide a rare one.
 */
function reasonGroups(results: Results, cells: readonly Cell[], byMessage = false): Group[] {
  // Each pair may word it differently, and a shader is to be named once.
  const wordings = new Map<string, string>();
  const wordingOf = ({ test, why, message }: Cell): string =>
    remember(wordings, `${test}\0${why}`, () => causeOf(message));
  const keyOf = (cell: Cell): string =>
    JSON.stringify([cell.why, cell.hint, !cell.hint && (byMessage || !REASONS.has(cell.why)) && wordingOf(cell)]);
  const groups = largestFirst(groupBy(cells, keyOf)).map(([, group]) => group);
  const leaders = [...groupBy(groups, ([{ why }]) => why).values()].flatMap((alike) => alike.slice(0, 1));
  return distinct([...leaders, ...groups]).map((group) => reasonGroup(results, group));
}

function disagreementGroups(results: Results): { groups: Group[]; tests: Set<string> } {
  const all = findDisagreements(results);
  const alike = groupBy(all, ({ acceptedBy, rejectedBy, example }) =>
    JSON.stringify([acceptedBy, rejectedBy, causeOf(example.message)]),
  );
  const groups = [...alike.values()].map((group): Group => {
    const [{ acceptedBy, rejectedBy, example }] = group as [(typeof all)[number]];
    const names = namesOf(group.map((each) => each.example));
    const count = plural(names.length, nounOf(results));
    return {
      heading: `${count} accepted by ${listWords(acceptedBy)}, and rejected by ${listWords(rejectedBy)}`,
      detail: messageLines(example.message).slice(0, DETAIL_LINES),
      names,
    };
  });
  groups.sort((left, right) => right.names.length - left.names.length);
  return { groups, tests: new Set(all.map(({ example }) => testKey(example))) };
}

function byText(cells: readonly Cell[], textsOf: (cell: Cell) => readonly string[]): [string, Cell[]][] {
  const entries = groupBy(
    cells.flatMap((cell) => textsOf(cell).map((text) => ({ text, cell }))),
    ({ text }) => text,
  );
  return largestFirst(new Map([...entries].map(([text, group]) => [text, group.map(({ cell }) => cell)])));
}

function assumedGroups(results: Results): Group[] {
  return byText(results.cells, (cell) => cell.assumed ?? []).map(([text, cells]) => ({
    heading: `${plural(countTests(cells), nounOf(results))}: ${text}`,
    detail: [],
    names: namesOf(cells),
  }));
}

/** A thousand unsigned containers are one group, so that they cannot push another warning out of sight. */
function warningGroups(results: Results): Group[] {
  const withoutName = ({ test, warnings = [] }: Cell): string[] =>
    warnings.map((warning) => (warning.startsWith(`${test}: `) ? warning.slice(test.length + 2) : warning));
  return byText(results.cells, withoutName).flatMap(([text, cells]) => {
    const names = namesOf(cells.filter(({ warnings }) => !warnings?.includes(text)));
    if (names.length > WARNINGS_APART) {
      return { heading: `For each of ${plural(names.length, nounOf(results))}: ${text}`, detail: [], names };
    }
    const headings = names.length > 0 ? names.map((name) => `${name}: ${text}`) : [text];
    return headings.map((heading) => ({ heading, detail: [], names: [] }));
  });
}

/** The most urgent first. A topic with nothing to say is left out. */
export const topicsOf = onceSettled((results): Topic[] => {
  const { cells } = results;
  const disagreements = disagreementGroups(results);
  const lost = cells.filter(isNotReached);
  const rejected = lost.filter((cell) => isRejectedEverywhere(cell) && !disagreements.tests.has(testKey(cell)));
  const notReached = lost.filter((cell) => !isRejectedEverywhere(cell));
  const notApplicable = cells.filter((cell) => cell.status === 'UNSUPPORTED' && endingOf(cell) === 'not-applicable');
  const topics: Topic[] = [
    { id: 'undecided', title: 'Undecided', groups: reasonGroups(results, cells.filter(isUndecided)) },
    { id: 'disagreements', title: 'Disagreements between releases', groups: disagreements.groups },
    { id: 'rejected', title: 'Invalid shaders', groups: reasonGroups(results, rejected, true) },
    { id: 'not-reached', title: 'Not reached', groups: reasonGroups(results, notReached, true) },
    { id: 'not-applicable', title: 'Not applicable', groups: reasonGroups(results, notApplicable) },
    { id: 'assumed', title: 'Assumed', groups: assumedGroups(results) },
    { id: 'warnings', title: 'Warnings', groups: warningGroups(results) },
  ];
  return topics.filter(({ groups }) => groups.length > 0);
});

/** A group as one paragraph. */
export function describeGroup({ heading, detail, names }: Group, nameLimit: number): string {
  const named = names.length > 0 ? `${heading.replace(/\.$/, '')}: ${listWords(names, nameLimit)}.` : heading;
  return [named, ...detail].join(' ');
}
