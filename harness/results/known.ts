import path from 'node:path';
import { isInside } from '../support/files.js';
import { readYamlFile } from '../support/yaml-file.js';
import { idsOf, mayBeSame } from './cause-id.js';
import { faultsOf, joinFaults } from './faults.js';
import { appendTo } from './keys.js';
import { knownFailuresSchema, type KnownEntry } from './known-schema.js';
import { messageLines } from './message.js';
import { isCoverable, isExcused, isUnexpected } from './outcome.js';
import { isInRange, parseRange } from './release-range.js';
import type { Cell } from './schema.js';
import { matchesPattern, parsePattern, type Pattern } from './wildcard.js';

export { acceptBreaks } from './accept.js';

/** A known-failures file, and the tests that it may speak for. */
export interface KnownFile {
  file: string;
  /** It names its tests without this. */
  prefix: string;
  /** It covers only the tests whose files are in this folder. */
  folder?: string;
}

type Known = NonNullable<Cell['known']>;
type NameTest = (name: string) => boolean;

interface Rule {
  folder?: string;
  /** It gives the test's name in full, without a wildcard. */
  namesTest: boolean;
  takesCompiler: NameTest;
  takesValidator: NameTest;
  causes: string[];
  messages: Pattern[];
  known: Known;
}

export interface KnownFailures {
  /** Accepted breaks name their tests in full, so thousands of them cost one look-up. */
  byTest: Map<string, Rule[]>;
  byPattern: { test: Pattern; rule: Rule }[];
}

function listOf(value: string | string[] | undefined): string[] {
  return [value ?? []].flat();
}

function anyOf(values: readonly string[]): NameTest {
  const ranges = values.map(parseRange).filter((range) => range !== undefined);
  const patterns = values.map(parsePattern);
  return (name) => matchesAny(patterns, name) || ranges.some((range) => isInRange(range, name));
}

function ruleOf(entry: KnownEntry, folder: string | undefined): Rule {
  const isNamed = anyOf(listOf(entry.compiler));
  const isExcepted = anyOf(listOf(entry.exceptCompiler));
  return {
    folder,
    namesTest: false,
    takesCompiler: (name) => isNamed(name) && !isExcepted(name),
    takesValidator: anyOf(listOf(entry.validator).map((name) => name.replace(/^v(?=\d+\.)/, ''))),
    causes: listOf(entry.cause).flatMap(idsOf),
    messages: listOf(entry.message)
      .flatMap(messageLines)
      .map((line) => ['', ...parsePattern(line), '']),
    known: { reason: entry.reason, ...(entry.link && { link: entry.link }) },
  };
}

export function loadKnownFailures(sources: readonly KnownFile[]): KnownFailures {
  const known: KnownFailures = { byTest: new Map(), byPattern: [] };
  for (const { file, prefix, folder } of sources) {
    for (const entry of readYamlFile(file, knownFailuresSchema)?.failures ?? []) {
      const rule = ruleOf(entry, folder);
      for (const [start = '', ...rest] of listOf(entry.test).map(parsePattern)) {
        if (rest.length === 0) appendTo(known.byTest, prefix + start, { ...rule, namesTest: true });
        else known.byPattern.push({ test: [prefix + start, ...rest], rule });
      }
    }
  }
  return known;
}

function matchesAny(patterns: readonly Pattern[], text: string): boolean {
  return patterns.some((pattern) => matchesPattern(pattern, text));
}

export function isInReach({ folder }: Pick<KnownFile, 'folder'>, testFile: string | undefined): boolean {
  return folder === undefined || (testFile !== undefined && isInside(folder, path.resolve(testFile)));
}

function rulesFor(cell: Cell, known: KnownFailures, testFile: string | undefined): Rule[] {
  const matching = known.byPattern.filter(({ test }) => matchesPattern(test, cell.test)).map(({ rule }) => rule);
  return [...(known.byTest.get(cell.test) ?? []), ...matching].filter(
    (rule) => rule.takesCompiler(cell.compiler) && rule.takesValidator(cell.validator) && isInReach(rule, testFile),
  );
}

/** The first line's rule, if some rule quotes each line. */
function ruleQuoting(lines: readonly string[], rules: readonly Rule[]): Rule | undefined {
  const quoting = lines.map((line) => rules.find((rule) => matchesAny(rule.messages, line)));
  return quoting.every(Boolean) ? quoting[0] : undefined;
}

/** A bare id may be any fault in its part, so it stands for a longer one only in a test that the entry names. */
function ruleForId(id: string, rules: readonly Rule[]): Rule | undefined {
  const exact = rules.find((rule) => matchesAny(rule.causes.map(parsePattern), id));
  if (exact) return exact;
  const loose = rules.find((rule) => rule.namesTest && rule.causes.some((cause) => mayBeSame(cause, id)));
  return loose && { ...loose, known: { ...loose.known, unconfirmed: true } };
}

function knownByCause(cause: string, lines: readonly string[], rules: readonly Rule[]): Known | undefined {
  const ids = idsOf(cause);
  const cover = (candidates: readonly Rule[]): Known | undefined => {
    const found = ids.flatMap((id) => ruleForId(id, candidates) ?? []);
    return found.length === ids.length ? (found.find((rule) => rule.known.unconfirmed) ?? found[0])?.known : undefined;
  };
  const relevant = rules.filter((rule) => ids.some((id) => ruleForId(id, [rule])));
  // An entry with both asks for both, so its cause counts only when every line is quoted.
  return cover(ruleQuoting(lines, relevant) ? relevant : relevant.filter((rule) => rule.messages.length === 0));
}

function coverFault(fault: Cell, rules: readonly Rule[]): Cell {
  if (!isCoverable(fault)) return fault;
  const lines = messageLines(fault.message);
  const withoutCause = rules.filter((rule) => rule.causes.length === 0);
  const known = ruleQuoting(lines, withoutCause)?.known ?? (fault.cause && knownByCause(fault.cause, lines, rules));
  return known ? { ...fault, status: 'XFAIL', known } : fault;
}

/**
 * Turns a cell into XFAIL when all its breaks are covered, and a covered cell that the validator now accepts into XPASS.
 * `testFile` is the file that defines the test, which only a failing cell records.
 */
export function applyKnown(cell: Cell, known: KnownFailures, testFile = cell.file): Cell {
  if (cell.status === 'PASS' && cell.validated) {
    // The control never has a break, so an entry for '*' says nothing about it.
    const rules = cell.validator === 'internal' ? [] : rulesFor(cell, known, testFile);
    // A cause that is known wherever it occurs does not claim that every test has it.
    const rule = rules.find(({ namesTest, causes }) => namesTest || causes.length === 0);
    return rule ? { ...cell, status: 'XPASS', known: rule.known } : cell;
  }
  if (!isUnexpected(cell) && !isExcused(cell)) return cell;
  const rules = rulesFor(cell, known, testFile);
  const [own, ...others] = faultsOf(cell);
  return joinFaults([coverFault(own, rules), ...others.map((fault) => coverFault(fault, rules))], isUnexpected);
}
