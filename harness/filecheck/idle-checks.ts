import type { Warning } from './diagnostics.js';
import { DEFAULT_PREFIX, type Directive } from './directives.js';
import { explainMisspelling, withoutSuffix } from './misspellings.js';
import type { Pattern } from './pattern.js';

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

const LOOKED_AT = 200;

// The first word of a line, or of a comment on it.
const LEADING_WORD = /(?:^|\/\/|\/\*|[;#])[ \t/*]{0,40}(\w[\w-]*)/g;

/** The prefixes that the file's own commands ask for, which are no slips for the ones in use. */
function declaredPrefixes(text: string): Set<string> {
  const lists = [...text.matchAll(/-check-prefix(?:es)?[= \t]+["']?([\w,-]+)/g)];
  return new Set(lists.flatMap(([, list = '']) => list.split(',')));
}

function findMisspellings(text: string, prefixes: readonly string[], directives: readonly Directive[]): Warning[] {
  const checkedLines = new Set(directives.map(({ pattern }) => pattern.line));
  const others = declaredPrefixes(text);
  for (const prefix of prefixes) others.delete(prefix);
  return text.split('\n').flatMap((content, index) => {
    if (checkedLines.has(index + 1)) return [];
    for (const match of content.matchAll(LEADING_WORD)) {
      const [whole, word = ''] = match;
      const rest = content.slice(match.index + whole.length).slice(0, LOOKED_AT);
      if (word === 'RUN' || others.has(word) || others.has(withoutSuffix(word))) break;
      for (const prefix of prefixes) {
        const message = explainMisspelling({ word, rest }, prefix);
        if (message) return [{ line: index + 1, message }];
      }
    }
    return [];
  });
}

function findUnusedPrefixes(text: string, given: readonly string[], directives: readonly Directive[]): Warning[] {
  const used = new Set(directives.map(({ prefix }) => prefix));
  return given
    .filter((prefix) => !used.has(prefix))
    .map((prefix) => {
      const index = text.split('\n').findIndex((content) => declaredPrefixes(content).has(prefix));
      return { line: Math.max(index, 0) + 1, message: `the prefix '${prefix}' is given, but no directive uses it` };
    });
}

function explainEscapes(pattern: Pattern): string[] {
  return pattern.idleEscapes.flatMap((letter) => {
    const meaning = ESCAPE_MEANINGS[letter];
    return meaning ? [`in DXC's FileCheck '\\${letter}' matches the letter ${letter}. Write ${meaning}`] : [];
  });
}

function explainReuse({ pieces }: Pattern): string[] {
  const isReused = pieces.some((piece) => piece.kind === 'reuse');
  if (!isReused || !pieces.slice(0, -1).some((piece) => piece.kind === 'regex' && piece.hasChoice)) return [];
  return [
    "on a line that reuses its own variable, DXC's FileCheck cannot match past |, ? or {m,n}. Split it with -SAME",
  ];
}

/** What looks like a check but does not do what it seems to. `given` holds the prefixes on the command line. */
export function findIdleChecks(text: string, given: readonly string[], directives: readonly Directive[]): Warning[] {
  return [
    ...findUnusedPrefixes(text, given, directives),
    ...findMisspellings(text, given.length > 0 ? given : [DEFAULT_PREFIX], directives),
    ...directives.flatMap(({ pattern }) =>
      [...explainEscapes(pattern), ...explainReuse(pattern)].map((message) => ({ line: pattern.line, message })),
    ),
  ];
}
