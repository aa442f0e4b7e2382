import type { Progress } from '../reduce/reduce.js';
import { formatCount, plural } from '../support/text.js';
import { REDRAW_MILLISECONDS, StatusLine, isTerminal } from './status-line.js';

const PLAIN_MILLISECONDS = 10_000;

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
  const isLive = isTerminal(stream);
  const status = new StatusLine(stream);
  let latest: Progress | undefined;
  const draw = (): void => {
    if (!latest) return;
    const line = `  ${describeProgress(latest)} so far`;
    if (isLive) status.draw(line);
    else stream.write(`${line}\n`);
  };
  const timer = setInterval(draw, isLive ? REDRAW_MILLISECONDS : PLAIN_MILLISECONDS).unref();
  return {
    start(characters) {
      status.erase();
      stream.write(`  It shows the break, and has ${plural(characters, 'character')} once it is preprocessed.\n`);
    },
    update: (progress) => void (latest = progress),
    close() {
      clearInterval(timer);
      status.erase();
    },
  };
}
