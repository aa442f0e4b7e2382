import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fstatSync, openSync, readSync } from 'node:fs';
import { constants } from 'node:os';
import { isatty } from 'node:tty';

const POLL_MILLISECONDS = 50;
const CHUNK_BYTES = 64 * 1024;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

/** A file that the program writes to, and whose new bytes are copied to a stream of ours. */
class Tail {
  position = 0;

  /**
   * @param {string} file
   * @param {NodeJS.WriteStream} stream
   */
  constructor(file, stream) {
    this.descriptor = openSync(file, 'a+');
    this.stream = stream;
    // A reader that stops early, such as `head`, is no fault.
    stream.on('error', () => undefined);
  }

  copy() {
    for (;;) {
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      const length = readSync(this.descriptor, chunk, 0, CHUNK_BYTES, this.position);
      if (length === 0) return;
      this.position += length;
      this.stream.write(chunk.subarray(0, length));
    }
  }
}

/** On a terminal, or after `2>&1`, one file keeps the two streams in order. */
function streamsAreOne() {
  const [output, errors] = [fstatSync(1), fstatSync(2)];
  return output.dev === errors.dev && output.ino === errors.ino;
}

/**
 * Runs a program under Wine as if it were this process, and gives its exit status. Its output goes through files,
 * since Node for Windows cannot use a pipe of Linux's, and Wine's server would keep one open.
 * @param {string} wine
 * @param {string[]} args
 * @param {{ cwd: string, env: NodeJS.ProcessEnv, scratch: import('../../dist/support/scratch.js').Scratch }} options
 * @returns {Promise<number>}
 */
export async function relay(wine, args, { cwd, env, scratch }) {
  const output = new Tail(scratch.newPath(), process.stdout);
  const errors = streamsAreOne() ? output : new Tail(scratch.newPath(), process.stderr);
  const copy = () => {
    output.copy();
    errors.copy();
  };
  // Detached, so that the terminal's Ctrl-C does not reach Wine's server and services.
  const child = spawn(wine, args, {
    cwd,
    env,
    detached: true,
    stdio: [isatty(0) ? 'ignore' : 0, output.descriptor, errors.descriptor],
  });
  // Wine turns SIGINT into Ctrl-C. Windows has nothing like the others.
  for (const name of SIGNALS) process.on(name, () => child.kill('SIGINT'));
  const poll = setInterval(copy, POLL_MILLISECONDS);
  try {
    const [status, signal] = await once(child, 'exit');
    return status ?? 128 + constants.signals[/** @type {NodeJS.Signals} */ (signal)];
  } finally {
    clearInterval(poll);
    copy();
  }
}
