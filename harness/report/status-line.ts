export const REDRAW_MILLISECONDS = 100;

const ERASE_LINE = '\r\x1b[K';

/** Whether the stream is a terminal that understands escape codes. */
export function isTerminal(stream: NodeJS.WriteStream, environment = process.env): boolean {
  return Boolean(stream.isTTY) && environment.TERM !== 'dumb';
}

/** The last line of a terminal, drawn over and over. */
export class StatusLine {
  private isDrawn = false;

  constructor(private readonly stream: NodeJS.WriteStream) {}

  draw(line: string): void {
    // A line that wraps cannot be erased.
    this.stream.write(ERASE_LINE + line.slice(0, (this.stream.columns || 80) - 1));
    this.isDrawn = true;
  }

  erase(): void {
    if (this.isDrawn) this.stream.write(ERASE_LINE);
    this.isDrawn = false;
  }
}
