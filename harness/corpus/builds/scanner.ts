import { Depth, ReadError } from '../limits.js';

/** A place in a text, for the parsers of the languages that are read whole. Patterns must be sticky. */
export class Scanner {
  at = 0;
  /** A level of the language's nesting takes a parser a few levels of its own. */
  readonly depth = new Depth(3);
  private counted = { at: 0, line: 1 };

  constructor(readonly text: string) {}

  get isDone(): boolean {
    return this.at >= this.text.length;
  }

  get line(): number {
    if (this.at < this.counted.at) this.counted = { at: 0, line: 1 };
    for (const { counted, text } = this; counted.at < this.at; counted.at++)
      if (text[counted.at] === '\n') counted.line++;
    return this.counted.line;
  }

  peek(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    return pattern.exec(this.text);
  }

  take(pattern: RegExp): RegExpExecArray | null {
    const match = this.peek(pattern);
    if (match) this.at += match[0].length;
    return match;
  }

  expect(pattern: RegExp, what: string): RegExpExecArray {
    const match = this.take(pattern);
    if (!match) throw this.fault(what);
    return match;
  }

  fault(what: string): ReadError {
    return new ReadError(`${what} was expected on line ${this.line}`);
  }
}

export function withUnixLines(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}
