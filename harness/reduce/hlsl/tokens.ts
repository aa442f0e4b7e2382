/** Source without its white space and comments. A preprocessor directive is one token. */
export type Tokens = readonly string[];

const WORD = String.raw`[\p{L}_$][\p{L}\p{M}\p{N}_$]*`;
const COMMENT = String.raw`//.*|/\*[^]*?\*/`;
const TOKEN = new RegExp(
  [
    COMMENT,
    String.raw`^[ \t]*#.*`,
    String.raw`L?"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'`,
    WORD,
    String.raw`\.?\d(?:[eEpP][+-]|#INF|[\w.])*`,
    String.raw`<<=|>>=|\.\.\.|::|\+\+|--|&&|\|\||<<|>>|->|[-+*/%&|^<>=!]=`,
    String.raw`\S`,
  ].join('|'),
  'gmu',
);
const DROPPED = /^(\/[/*]|#\s*(line\b|\d|$))/;
const WHOLE_WORD = new RegExp(`^${WORD}$`, 'u');
const NUMERIC_TYPE =
  /^(bool|dword|half|double|(u?int|float)((16|32|64)_t)?|min(10|12|16)(float|u?int))([1-4](x[1-4])?)?$/;

const words = (text: string): Set<string> => new Set(text.split(' '));

/** These can stand before a type, and are no part of it. */
export const QUALIFIERS = words(
  'static const inline export extern uniform volatile precise groupshared shared in out inout row_major ' +
    'column_major linear centroid nointerpolation noperspective globallycoherent typedef',
);

const KEYWORDS = words(
  'break case cbuffer class continue default discard do else enum false for if interface namespace operator ' +
    'packoffset register return sizeof struct switch tbuffer template this true typename union using void while',
);

export const ASSIGNMENTS = words('= += -= *= /= %= &= |= ^= <<= >>=');
export const BINARY_OPERATORS = new Set([...words('+ - * / % & | ^ << >> && || == != < > <= >= ? :'), ...ASSIGNMENTS]);

export const isWord = (token: string | undefined): boolean => token !== undefined && WHOLE_WORD.test(token);
export const isNumber = (token: string): boolean => /^\.?\d/.test(token);
export const isString = (token: string): boolean => /^L?"/.test(token);
export const isDirective = (token: string): boolean => token.startsWith('#');
export const isNumericType = (token: string): boolean => NUMERIC_TYPE.test(token);

/** A word that a shader may have chosen. Intrinsics are among these: only the compiler knows them all. */
export function isName(token: string | undefined): token is string {
  return (
    token !== undefined && isWord(token) && !KEYWORDS.has(token) && !QUALIFIERS.has(token) && !isNumericType(token)
  );
}

/** Escapes, directives' names and numbers are matched too, so that no word is seen inside one. */
const WORD_IN_TEXT = new RegExp(String.raw`\\.|^#\s*\w+|^L"|^\.?\d.*|(${WORD})`, 'gu');

/** The token itself, or the words inside a string, a directive or an option's value. */
export function wordsIn(token: string): string[] {
  return isWord(token) ? [token] : [...token.matchAll(WORD_IN_TEXT)].flatMap(([, word]) => word ?? []);
}

export function replaceWords(token: string, replacements: ReadonlyMap<string, string>): string {
  return token.replace(WORD_IN_TEXT, (match, word?: string) => replacements.get(word ?? '') ?? match);
}

const ENDS_SEARCH_FOR_ANGLE = words('; { } && || ? == != <= >= [ ]');
const LONGEST_TEMPLATE_LIST = 200;

/** Where the `<` at `open` is closed, if it looks like the start of template arguments. */
export function closingAngle(tokens: Tokens, open: number): number | undefined {
  if (tokens[open] !== '<' || !isWord(tokens[open - 1]) || tokens[open - 1] === 'operator') return undefined;
  let [angles, parentheses] = [0, 0];
  for (let index = open; index < Math.min(tokens.length, open + LONGEST_TEMPLATE_LIST); index++) {
    const token = tokens[index] ?? '';
    if (token === '(') parentheses++;
    if ((token === ')' && --parentheses < 0) || ENDS_SEARCH_FOR_ANGLE.has(token)) return undefined;
    if (parentheses > 0) continue;
    if (token === '<') angles++;
    if (token === '>' || token === '>>') angles -= token.length;
    if (angles <= 0) return angles === 0 ? index : undefined;
  }
  return undefined;
}

/** Reads preprocessed source. `#line` directives are dropped, and a `>>` that ends two templates is split. */
export function tokenize(text: string): string[] {
  const tokens = (text.match(TOKEN) ?? []).map((token) => token.trim()).filter((token) => !DROPPED.test(token));
  const closers = new Set(tokens.map((_, open) => closingAngle(tokens, open)));
  return tokens.flatMap((token, index) => (token === '>>' && closers.has(index) ? ['>', '>'] : token));
}
