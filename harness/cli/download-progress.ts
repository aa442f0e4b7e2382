import type { Progress } from '../fetch/progress.js';
import { formatBytes } from '../support/limits.js';

type Listener = (progress: Progress) => void;

const BAR_WIDTH = 24;
const REDRAW_MILLISECONDS = 100;

/** A failure has no line: the command reports it, with every source's answer. */
function plainLine(progress: Progress): string | undefined {
  if (progress.kind === 'started') return `Fetching ${progress.label} from ${progress.from}`;
  if (progress.kind === 'waiting') return `${progress.label}: ${progress.reason}`;
  return progress.kind === 'finished' ? `Fetched ${progress.label}` : undefined;
}

function bar(bytes: number, total: number | undefined): string {
  if (!total) return formatBytes(bytes);
  const filled = Math.round(BAR_WIDTH * Math.min(1, bytes / total));
  return `[${'#'.repeat(filled).padEnd(BAR_WIDTH, '-')}] ${formatBytes(bytes)} of ${formatBytes(total)}`;
}

function showBars(stream: NodeJS.WriteStream): Listener {
  const active = new Map<string, string>();
  let drawnAt = 0;
  let screen: Promise<typeof import('log-update').default> | undefined;
  return (progress) => {
    const { label, kind } = progress;
    if (kind === 'received') active.set(label, `${label} ${bar(progress.bytes, progress.total)}`);
    else if (kind === 'started') active.set(label, `${plainLine(progress)} ...`);
    else if (kind !== 'waiting') active.delete(label);
    if (kind === 'received' && Date.now() - drawnAt < REDRAW_MILLISECONDS) return;
    drawnAt = Date.now();
    const lasting = kind === 'started' ? undefined : plainLine(progress);
    const frame = [...active.values()].join('\n');
    screen ??= import('log-update').then(({ createLogUpdate }) => createLogUpdate(stream, { showCursor: true }));
    void screen.then((draw) => {
      if (lasting || !frame) draw.clear();
      if (lasting) stream.write(`${lasting}\n`);
      if (frame) draw(frame);
    });
  };
}

/** Progress bars on a terminal, plain lines elsewhere. */
export function showDownloads(stream: NodeJS.WriteStream): Listener {
  if (stream.isTTY && process.env.TERM !== 'dumb') return showBars(stream);
  return (progress) => {
    const line = plainLine(progress);
    if (line) stream.write(`${line}\n`);
  };
}
