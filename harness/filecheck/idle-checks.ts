import { DEFAULT_PREFIX, type Directive } from './directives.js';
import { explainMisspelling, withoutSuffix } from './misspellings.js';
import type { Source } from './source.js';

interface Finding {
  line: number;
  message: string;
}

const ESCAPE_MEANINGS: Record<string, string> = {
  d: '[0-9]',
  D: '[^0-9]',
  s: '[[:space:]]',
  S: '[^[:space:]]',
  w: '[[:alnum:]_]',
  W: '[^[:alnum:]_]',
  b: '[[:<:]] or [[:>:]]',
  n: '[[.newline.]]',
  t: '[[:blank:]]',
};

// The first word of a line, or of a comment on it.
const LEADING_WORD = /(?:^|\/\/|\/\*|[;#])[ \t/*]{0,40}(\w[\w-]*)/g;

/** The prefixes that the file's own commands ask for, which are no slips for the ones in use. */
function declaredPrefixes(text: string): Set<string> {
  const lists = [...text.matchAll(/-check-prefix(?:es)?[= \t]+["']?([\w,-]+)/g)];
  return new Set(lists.flatMap(([, list = '']) => list.split(',')));
}

function findMisspellings(text: string, prefixes: readonly string[], directives: readonly Directive[]): Finding[] {
  const checkedLines = new Set(directives.map(({ pattern }) => pattern.line));
  const others = declaredPrefixes(text);
  for (const prefix of prefixes) others.delete(prefix);
  return text.split('\n').flatMap((content, index) => {
    if (checkedLines.has(index + 1)) return [];
    for (const match of content.matchAll(LEADING_WORD)) {
      const [whole, word = ''] = match;
      const rest = content.slice(match.index + whole.length);
      if (word === 'RUN' || others.has(word) || others.has(withoutSuffix(word))) break;
      for (const prefix of prefixes) {
        const message = explainMisspelling({ word, rest }, prefix);
        if (message) return [{ line: index + 1, message }];
      }
    }
    return [];
  });
}

function findUnusedPrefixes(text: string, given: readonly string[], directives: readonly Directive[]): Finding[] {
  const used = new Set(directives.map(({ prefix }) => prefix));
  return given
    .filter((prefix) => !used.has(prefix))
    .map((prefix) => {
      const index = text.split('\n').findIndex((content) => declaredPrefixes(content).has(prefix));
      return { line: Math.max(index, 0) + 1, message: `the prefix '${prefix}' is given, but no directive uses it` };
    });
}

function explainEscapes({ pattern }: Directive): string[] {
  return [...new Set(pattern.idleEscapes)].flatMap((letter) => {
    const meaning = ESCAPE_MEANINGS[letter];
    return meaning ? [`in DXC's FileCheck '\\${letter}' matches the letter ${letter}. Write ${meaning}`] : [];
  });
}

/** Warnings, as `file:line: text`, of what looks like a check but does not do what it seems to. */
export function findIdleChecks(source: Source, given: readonly string[], directives: readonly Directive[]): string[] {
  const findings = [
    ...findUnusedPrefixes(source.text, given, directives),
    ...findMisspellings(source.text, given.length > 0 ? given : [DEFAULT_PREFIX], directives),
    ...directives.flatMap((directive) =>
      explainEscapes(directive).map((message) => ({ line: directive.pattern.line, message })),
    ),
  ];
  return findings
    .sort((left, right) => left.line - right.line)
    .map(({ line, message }) => `${source.name}:${Math.max(line, 1)}: ${message}`);
}
