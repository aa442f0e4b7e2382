import { withoutComments } from './preprocessor/lexer.js';

/** A function that is defined outside every brace. */
export interface HlslFunction {
  name: string;
  /** All that stands before the body: attributes, return type, name, parameters and semantic. */
  head: string;
  /** Its name is written a second time: in a call, or as a hull shader's patch constant function. */
  isReferred: boolean;
}

/** As much of a source file as can be seen without preprocessing it. */
export interface Outline {
  functions: HlslFunction[];
  /** The values of its `[shader("...")]` attributes, those inside macros too. */
  stageAttributes: string[];
  includes: string[];
  /** `main` occurs somewhere, perhaps as a macro's argument. */
  mentionsMain: boolean;
}

/** Matches whole strings too, so that nothing inside one is taken for code. */
const stringOr = ({ source }: RegExp): RegExp => new RegExp(String.raw`"(?:[^"\\\n]|\\.)*"?|${source}`, 'g');
const STRING_OR_BOUNDARY = stringOr(/[{};]/);
const HEAD_TOKEN = stringOr(/\w+|[()[\]=]/);
const STAGE_ATTRIBUTE = /[[,]\s*shader\s*\(\s*"(\w+)"\s*\)/gi;
const NOT_FUNCTIONS = new Set(['register', 'packoffset', 'if', 'for', 'while', 'switch']);

export function stageAttributesIn(code: string): string[] {
  return [...code.matchAll(STAGE_ATTRIBUTE)].map(([, stage = '']) => stage);
}

/** Drops what `#if 0` turns off. Any other condition may hold, so all its branches stay. */
function withoutDisabledLines(lines: readonly string[]): string[] {
  let disabledDepth = 0;
  return lines.filter((line) => {
    const [, directive = '', condition = ''] = /^\s*#\s*(\w+)(.*)/.exec(line) ?? [];
    if (disabledDepth === 0) disabledDepth = directive === 'if' && condition.trim() === '0' ? 1 : 0;
    else if (directive.startsWith('if')) disabledDepth++;
    else if (directive === 'endif' || (disabledDepth === 1 && directive.startsWith('el'))) disabledDepth--;
    return disabledDepth === 0;
  });
}

/** The text before each outermost brace, back to the end of the declaration before it. */
function headsOf(code: string): string[] {
  const heads: string[] = [];
  let depth = 0;
  let start = 0;
  for (const { 0: mark, index } of code.matchAll(STRING_OR_BOUNDARY)) {
    if (mark.startsWith('"')) continue;
    if (mark === '{' && depth++ === 0) heads.push(code.slice(start, index));
    if (mark === '}') depth = Math.max(depth - 1, 0);
    start = index + 1;
  }
  return heads;
}

/** The name before the last outermost parenthesis: those before it belong to attributes and macros. */
function functionNameIn(head: string): string | undefined {
  let depth = 0;
  let name: string | undefined;
  let word: string | undefined;
  for (const [token] of head.matchAll(HEAD_TOKEN)) {
    if (depth === 0 && (token === '=' || token === 'struct' || token === 'cbuffer')) return undefined;
    if (token === '(' && depth === 0 && word && !NOT_FUNCTIONS.has(word)) name = word;
    if (token === '(' || token === '[') depth++;
    if (token === ')' || token === ']') depth--;
    word = /^\w/.test(token) ? token : undefined;
  }
  return name;
}

function countWords(words: Iterable<string>): Map<string, number> {
  const counts = new Map<string, number>();
  for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
  return counts;
}

export function outlineOf(source: string): Outline {
  const lines = withoutDisabledLines(withoutComments(source).split('\n'));
  const code = lines.filter((line) => !/^\s*#/.test(line)).join('\n');
  const defined = headsOf(code).flatMap((head) => {
    const name = functionNameIn(head);
    return name ? [{ name, head }] : [];
  });
  const mentions = countWords(code.match(/\w+/g) ?? []);
  const definitions = countWords(defined.map(({ name }) => name));
  return {
    functions: defined.map((found) => ({
      ...found,
      isReferred: (mentions.get(found.name) ?? 0) > (definitions.get(found.name) ?? 0),
    })),
    stageAttributes: stageAttributesIn(lines.join('\n')),
    includes: lines.flatMap((line) => /^\s*#\s*include\s*["<]([^">]+)/.exec(line)?.[1] ?? []),
    mentionsMain: lines.some((line) => /\bmain\b/.test(line)),
  };
}
