import { LineError } from './script-error.js';

/** A cursor for the small recursive-descent parsers. */
export class Tokens {
  private position = 0;

  constructor(private readonly tokens: readonly string[]) {}

  peek(): string | undefined {
    return this.tokens[this.position];
  }

  next(): string | undefined {
    return this.tokens[this.position++];
  }

  /** Moves past `expected` if all of it comes next. */
  accept(...expected: string[]): boolean {
    const found = expected.every((token, offset) => this.tokens[this.position + offset] === token);
    if (found) this.position += expected.length;
    return found;
  }

  expect(expected: string): void {
    if (!this.accept(expected)) throw this.unexpected(`'${expected}'`);
  }

  expectEnd(): void {
    if (this.peek() !== undefined) throw this.unexpected('the end of the line');
  }

  unexpected(expected: string): LineError {
    const found = this.peek();
    return new LineError(`expected ${expected}, found ${found === undefined ? 'the end of the line' : `'${found}'`}.`);
  }
}
