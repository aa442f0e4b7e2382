import { readYamlFile } from '../support/yaml-file.js';
import { appendTo } from './keys.js';
import { knownFailuresSchema, type KnownEntry } from './known-schema.js';
import { messageLines } from './message.js';
import { isCoverable } from './outcome.js';
import type { Cell } from './schema.js';
import { matchesPattern, parsePattern, type Pattern } from './wildcard.js';

export { acceptBreaks } from './accept.js';

interface Rule {
  compilers: Pattern[];
  exceptCompilers: Pattern[];
  validators: Pattern[];
  messages: Pattern[];
  known: NonNullable<Cell['known']>;
}

export interface KnownFailures {
  /** Accepted breaks name their tests in full, so thousands of them cost one look-up. */
  byTest: Map<string, Rule[]>;
  byPattern: { test: Pattern; rule: Rule }[];
}

function listOf(value: string | string[]): string[] {
  return [value].flat();
}

function ruleOf(entry: KnownEntry): Rule {
  return {
    compilers: listOf(entry.compiler).map(parsePattern),
    exceptCompilers: listOf(entry.exceptCompiler ?? []).map(parsePattern),
    validators: listOf(entry.validator).map((name) => parsePattern(name.replace(/^v(?=\d+\.)/, ''))),
    messages: listOf(entry.message)
      .flatMap(messageLines)
      .map((line) => ['', ...parsePattern(line), '']),
    known: { reason: entry.reason, ...(entry.link && { link: entry.link }) },
  };
}

/** Each file names its tests without its `prefix`. */
export function loadKnownFailures(sources: readonly { file: string; prefix: string }[]): KnownFailures {
  const known: KnownFailures = { byTest: new Map(), byPattern: [] };
  for (const { file, prefix } of sources) {
    for (const entry of readYamlFile(file, knownFailuresSchema)?.failures ?? []) {
      const rule = ruleOf(entry);
      for (const [start = '', ...rest] of listOf(entry.test).map(parsePattern)) {
        if (rest.length === 0) appendTo(known.byTest, prefix + start, rule);
        else known.byPattern.push({ test: [prefix + start, ...rest], rule });
      }
    }
  }
  return known;
}

function matchesAny(patterns: readonly Pattern[], text: string): boolean {
  return patterns.some((pattern) => matchesPattern(pattern, text));
}

function rulesFor(cell: Cell, known: KnownFailures): Rule[] {
  const matching = known.byPattern.filter(({ test }) => matchesPattern(test, cell.test)).map(({ rule }) => rule);
  return [...(known.byTest.get(cell.test) ?? []), ...matching].filter(
    (rule) =>
      matchesAny(rule.compilers, cell.compiler) &&
      !matchesAny(rule.exceptCompilers, cell.compiler) &&
      matchesAny(rule.validators, cell.validator),
  );
}

/** Turns a covered break into XFAIL, and a covered cell that the validator now accepts into XPASS. */
export function applyKnown(cell: Cell, known: KnownFailures): Cell {
  if (cell.status === 'PASS' && cell.validated) {
    // The control never has a break, so an entry for '*' says nothing about it.
    const [rule] = cell.validator === 'internal' ? [] : rulesFor(cell, known);
    return rule ? { ...cell, status: 'XPASS', known: rule.known } : cell;
  }
  if (!isCoverable(cell)) return cell;
  const rules = rulesFor(cell, known);
  const covering = messageLines(cell.message).map((line) => rules.find((rule) => matchesAny(rule.messages, line)));
  const [first] = covering;
  return first && covering.every(Boolean) ? { ...cell, status: 'XFAIL', known: first.known } : cell;
}
