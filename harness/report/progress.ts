import { isUndecided } from '../results/ending.js';
import type { RunEvent, RunListener } from '../results/events.js';
import { messageLines } from '../results/message.js';
import { isStaleKnown, isUnexpected } from '../results/outcome.js';
import type { Cell, CompilerRecord } from '../results/schema.js';
import { pairLabel } from '../results/words.js';
import { formatCount, plural } from '../support/text.js';
import { createColours, wantsColour, type Colours } from './colours.js';
import { clip, oneLine, printable, withoutBuildErrors, withoutCommands } from './escape.js';
import { REDRAW_MILLISECONDS, StatusLine, isTerminal } from './status-line.js';
import { shaderLabel } from './wording.js';

const QUIET_MILLISECONDS = 30_000;
const PLAIN_STEPS = 10;
const FAILURES_SHOWN = 100;
const BAR_WIDTH = 20;
const MESSAGE_WIDTH = 200;

class Progress {
  private readonly colours: Colours;
  private readonly isLive: boolean;
  private readonly status: StatusLine;
  private readonly tally = { planned: 0, done: 0, validated: 0, failed: 0 };
  private readonly seen = { compilers: [] as CompilerRecord[] };
  private announced = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly stream: NodeJS.WriteStream) {
    this.colours = createColours(wantsColour(stream));
    this.isLive = isTerminal(stream);
    this.status = new StatusLine(stream);
  }

  readonly listener = (event: RunEvent): void => {
    if (event.type === 'note') this.print(printable(event.text));
    else if (event.type === 'compiler') this.seen.compilers.push(event.compiler);
    else if (event.type === 'planned') this.start(event.cells);
    else if (event.type === 'cell') this.count(event.cell);
    else {
      const { state, route } = event.pair;
      const line = oneLine(`Pair ${pairLabel(this.seen, event.pair)}: ${state}${route ? ` (${route})` : ''}`);
      this.print(state === 'proved' ? this.colours.dim(line) : this.colours.yellow(line));
    }
  };

  readonly close = (): void => {
    clearInterval(this.timer);
    this.status.erase();
  };

  private start(cells: number): void {
    this.tally.planned = cells;
    this.print(`Running ${plural(cells, 'cell')}.`);
    clearInterval(this.timer);
    // A log that stays silent for minutes looks hung.
    this.timer = setInterval(() => this.showStatus(), this.isLive ? REDRAW_MILLISECONDS : QUIET_MILLISECONDS).unref();
  }

  private count(cell: Cell): void {
    const { tally } = this;
    tally.done++;
    if (cell.validated) tally.validated++;
    if (isUnexpected(cell)) tally.failed++;
    if (isUnexpected(cell) || isUndecided(cell) || isStaleKnown(cell)) this.announce(cell);
    else if (tally.done === 1 && !this.isLive) this.print(this.describe(cell));
    const step = (done: number): number => Math.floor((done * PLAIN_STEPS) / Math.max(tally.planned, 1));
    const isMilestone = tally.done <= tally.planned && step(tally.done) > step(tally.done - 1);
    if (this.isLive ? tally.done === 1 : isMilestone && tally.planned >= PLAIN_STEPS ** 2) this.showStatus();
  }

  private describe(cell: Cell): string {
    const status = isUnexpected(cell) ? this.colours.red(cell.status) : isUndecided(cell) ? 'Undecided' : cell.status;
    const [message] = isStaleKnown(cell) ? ['listed as known, and now passes'] : messageLines(cell.message);
    const detail = message ? `: ${clip(message, MESSAGE_WIDTH)}` : '';
    return `${status} ${oneLine(`${shaderLabel(cell)} with ${pairLabel(this.seen, cell)}${detail}`)}`;
  }

  private announce(cell: Cell): void {
    this.announced++;
    if (this.announced <= FAILURES_SHOWN) this.print(this.describe(cell));
    else if (this.announced === FAILURES_SHOWN + 1) this.print('Further failures are left to the report.');
  }

  private showStatus(): void {
    const { planned, done, validated, failed } = this.tally;
    const counts = `${formatCount(validated)} reached a validator, ${formatCount(failed)} failed`;
    const status = `${formatCount(done)}/${formatCount(planned)} cells, ${counts}`;
    if (!this.isLive) return this.print(status);
    const filled = Math.min(BAR_WIDTH, Math.floor((done * BAR_WIDTH) / Math.max(planned, 1)));
    this.status.draw(`${'█'.repeat(filled)}${'░'.repeat(BAR_WIDTH - filled)} ${status}`);
  }

  private print(line: string): void {
    this.status.erase();
    // A baseline or --accept may yet make a pass of this run.
    this.stream.write(`${withoutBuildErrors(withoutCommands(line))}\n`);
  }
}

/** A live status line on a terminal; elsewhere the first result, the failures and a line for each tenth of the run. */
export function createProgress(stream: NodeJS.WriteStream): { listener: RunListener; close(): void } {
  return new Progress(stream);
}
