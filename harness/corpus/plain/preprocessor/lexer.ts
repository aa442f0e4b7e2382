import { once } from '../../../support/once.js';

export type Tokens = readonly string[];

/** A directive, or all the code between two directives. Most of a header is never active, so tokens are made late. */
export interface Piece {
  /** Such as `include`. Absent for code. */
  directive?: string;
  /** What follows the directive's name. */
  text: string;
  tokens: () => Tokens;
}

const STRING_OR_COMMENT = /"[^"\\\n]*(?:\\.[^"\\\n]*){0,999}"?|\/\/.*|\/\*[^]*?(?:\*\/|$)/g;
const TOKEN = /\w+|"[^"\\\n]*(?:\\.[^"\\\n]*){0,999}"?|##|::|&&|\|\||[<>=!]=|<<|>>|\.\.\.|\S/g;
const DIRECTIVE = /^[ \t]*#[ \t]*(\w*)(.*)/gm;

export function tokensOf(text: string): string[] {
  return text.match(TOKEN) ?? [];
}

export function isName(token: string | undefined): token is string {
  return token !== undefined && /^[A-Za-z_]/.test(token);
}

export function withoutComments(source: string): string {
  return source
    .replace(/\r\n?/g, '\n')
    .replace(/\\[ \t]*\n/g, '')
    .replace(STRING_OR_COMMENT, (match) => (match.startsWith('"') ? match : ' '));
}

export function piecesOf(source: string): Piece[] {
  const code = withoutComments(source);
  const pieces: Piece[] = [];
  const add = (text: string, directive?: string): void => {
    if (directive !== undefined || /\S/.test(text))
      pieces.push({ directive, text, tokens: once(() => tokensOf(text)) });
  };
  let start = 0;
  for (const { 0: line, 1: directive = '', 2: text = '', index } of code.matchAll(DIRECTIVE)) {
    add(code.slice(start, index));
    add(text, directive);
    start = index + line.length;
  }
  add(code.slice(start));
  return pieces;
}
