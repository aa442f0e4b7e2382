import { ScriptError } from '../script-error.js';

/** One statement of a Python file, which brackets or a backslash may spread over several lines. */
export interface PythonLine {
  line: number;
  indent: number;
  tokens: string[];
}

// A string with an escape or a prefix falls apart into tokens that no statement accepts.
const TOKEN = /#.*|"""[^]*?"""|'''[^]*?'''|"[^"\\\n]*"|'[^'\\\n]*'|[\w.]+|\+=|\\\n|[ \t]+|[^]/g;

export function isString(token: string | undefined): token is string {
  return token !== undefined && token.length >= 2 && /^["']/.test(token);
}

export function stringValue(token: string): string {
  const quoteLength = /^("""|''')/.test(token) ? 3 : 1;
  return token.slice(quoteLength, -quoteLength);
}

export function readPythonLines(file: string, text: string): PythonLine[] {
  const lines: PythonLine[] = [];
  let line = 1;
  let openBrackets = 0;
  let current: PythonLine = { line, indent: 0, tokens: [] };
  for (const [token] of `${text.replace(/\r\n?/g, '\n')}\n`.matchAll(TOKEN)) {
    line += token.split('\n').length - 1;
    if (token === '\n' && openBrackets <= 0) {
      if (current.tokens.length > 0) lines.push(current);
      current = { line, indent: 0, tokens: [] };
    } else if (!/^(#|\\?\s)/.test(token)) {
      if ('([{'.includes(token)) openBrackets++;
      if (')]}'.includes(token)) openBrackets--;
      current.tokens.push(token);
    } else if (current.tokens.length === 0 && /^[ \t]/.test(token)) current.indent = token.length;
  }
  if (openBrackets > 0) throw new ScriptError(file, current.line, 'a bracket is never closed.');
  return lines;
}
