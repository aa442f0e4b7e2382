/** A place in the source of a regex. */
export class Cursor {
  position = 0;

  constructor(readonly source: string) {}

  get isAtEnd(): boolean {
    return this.position >= this.source.length;
  }

  /** The empty string past the end. */
  peek(ahead = 0): string {
    return this.source.charAt(this.position + ahead);
  }

  take(): string {
    return this.source.charAt(this.position++);
  }

  sees(text: string): boolean {
    return this.source.startsWith(text, this.position);
  }

  skip(text: string): boolean {
    if (!this.sees(text)) return false;
    this.position += text.length;
    return true;
  }

  /** Takes what a sticky expression matches here. */
  takeMatch(expression: RegExp): string {
    expression.lastIndex = this.position;
    const text = expression.exec(this.source)?.[0] ?? '';
    this.position += text.length;
    return text;
  }
}
