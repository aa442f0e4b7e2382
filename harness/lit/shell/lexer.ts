import path from 'node:path';
import { LineError } from '../script-error.js';
import { substitute, type Literal, type Part } from '../substitutions.js';

export interface Word {
  parts: Part[];
  /** It has an unquoted `*`, which bash would expand and this shell does not. */
  hasWildcard: boolean;
}

/** A word, or an operator such as `&&` or `2>`. */
export type Token = Word | string;

const OPERATOR = /^(?:&&|\|\||&>>|&>|[;|&]|\d?(?:>>|>&|<<|<&|[<>]))/;
const LONGEST_OPERATOR = 3;
const BLANK = /^[ \t\r\f\v]$/;
const ENDS_WORD = /^[ \t\r\f\v;|&<>]$/;
// Before any other character a backslash stays, so that Windows paths can be written plainly.
const ESCAPABLE = /^[ \t;|&<>'"\\$`()*?#!{}[\]~]$/;
const ESCAPABLE_IN_QUOTES = /^["\\$`]$/;

class Lexer {
  readonly warnings = new Set<string>();
  private position = 0;
  private word: Word = { parts: [], hasWildcard: false };
  /** The word began as `%S\`, so its backslashes separate folders, on Linux too. */
  private isWindowsPath = false;

  constructor(private readonly atoms: readonly (Part | Literal)[]) {}

  readTokens(): Token[] {
    const tokens: Token[] = [];
    while (this.position < this.atoms.length) {
      if (BLANK.test(this.character())) this.position++;
      else tokens.push(this.readOperator() ?? this.readWord());
    }
    return tokens;
  }

  /** It may be a run of plain characters. The empty string at a placeholder and at the end. */
  private character(offset = 0): string {
    const atom = this.atoms[this.position + offset];
    return typeof atom === 'string' ? atom : '';
  }

  private readOperator(): string | undefined {
    let ahead = '';
    for (let offset = 0; offset < LONGEST_OPERATOR; offset++) ahead += this.character(offset) || ' ';
    const operator = OPERATOR.exec(ahead)?.[0];
    this.position += operator?.length ?? 0;
    return operator;
  }

  private readWord(): Word {
    this.word = { parts: [], hasWildcard: false };
    this.isWindowsPath = false;
    while (this.position < this.atoms.length && !ENDS_WORD.test(this.character())) {
      const character = this.character();
      if (character === '"' || character === "'") this.readQuoted(character);
      else {
        this.word.hasWildcard ||= character === '*';
        this.readAtom(ESCAPABLE);
      }
    }
    return this.word;
  }

  private readQuoted(quote: string): void {
    this.position++;
    while (this.character() !== quote) {
      if (this.position >= this.atoms.length) throw new LineError(`the quote ${quote} is never closed.`);
      if (quote === '"') this.readAtom(ESCAPABLE_IN_QUOTES);
      else this.take();
    }
    this.position++;
  }

  private readAtom(escapable: RegExp): void {
    const [character, next] = [this.character(), this.character(1)];
    if (character === '`' || (character === '$' && next === '(')) {
      throw new LineError('command substitution is not supported; use a pipe, or a file such as %t.');
    }
    if (character === '$' && /^[A-Za-z_{]/.test(next)) {
      this.warnings.add("'$' is passed on as it is: variables are not expanded. Single quotes say that this is meant.");
    }
    if (character !== '\\') return this.take();
    this.position++;
    if (escapable.test(next)) return this.take();
    const previous = this.word.parts.at(-1);
    this.isWindowsPath ||= typeof previous === 'object' && previous.value.endsWith('Folder');
    this.append(this.isWindowsPath ? path.sep : '\\');
  }

  private take(): void {
    const atom = this.atoms[this.position++] ?? '';
    this.append(typeof atom === 'object' && 'literal' in atom ? atom.literal : atom);
  }

  private append(part: Part): void {
    const { parts } = this.word;
    const last = parts.at(-1);
    if (typeof part === 'string' && typeof last === 'string') parts[parts.length - 1] = last + part;
    else parts.push(part);
  }
}

export function tokenize(text: string): { tokens: Token[]; warnings: string[] } {
  if (text.includes('\0')) throw new LineError('a command cannot hold a NUL character.');
  const lexer = new Lexer(substitute(text));
  return { tokens: lexer.readTokens(), warnings: [...lexer.warnings] };
}
