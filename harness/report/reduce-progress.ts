import type { Progress } from '../reduce/reduce.js';
import { formatCount, plural } from '../support/text.js';

const REDRAW_MILLISECONDS = 100;
const PLAIN_MILLISECONDS = 10_000;
const ERASE_LINE = '\r\x1b[K';

export interface ReduceProgress {
  start(characters: number): void;
  update(this: void, progress: Progress): void;
  close(): void;
}

export function describeProgress({ startCharacters, characters, checks }: Progress): string {
  return `${formatCount(startCharacters)} to ${plural(characters, 'character')} in ${plural(checks, 'check')}`;
}

/** A live status line on a terminal; elsewhere a line every few seconds. */
export function showReduceProgress(stream: NodeJS.WriteStream): ReduceProgress {
  const isLive = Boolean(stream.isTTY) && process.env.TERM !== 'dumb';
  let latest: Progress | undefined;
  const draw = (): void => {
    const line = latest && `  ${describeProgress(latest)} so far`;
    // A line that wraps cannot be erased.
    if (line) stream.write(isLive ? ERASE_LINE + line.slice(0, (stream.columns || 80) - 1) : `${line}\n`);
  };
  const timer = setInterval(draw, isLive ? REDRAW_MILLISECONDS : PLAIN_MILLISECONDS).unref();
  return {
    start(characters) {
      const line = `  It shows the break, and has ${plural(characters, 'character')} once it is preprocessed.\n`;
      stream.write(isLive ? ERASE_LINE + line : line);
    },
    update: (progress) => void (latest = progress),
    close() {
      clearInterval(timer);
      if (isLive) stream.write(ERASE_LINE);
    },
  };
}
