import { spawn } from 'node:child_process';
import path from 'node:path';
import { INTERRUPTED, ROOT, SetupError } from './checkout.js';

/** @type {NodeJS.Signals[]} */
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

/**
 * Runs a step of the set-up, with all its output on standard error, and tells whether it succeeded.
 * @param {string} file
 * @param {string[]} args
 * @param {import('node:child_process').SpawnOptions} [options]
 * @returns {Promise<boolean>}
 */
export async function succeeds(file, args, options) {
  let isInterrupted = false;
  /** @param {NodeJS.Signals} signal */
  const passOn = (signal) => {
    isInterrupted = true;
    child.kill(signal);
  };
  // Before the child exists, so that no signal can end this process and leave the child behind.
  for (const signal of SIGNALS) process.on(signal, passOn);
  const child = spawn(file, args, { cwd: ROOT, stdio: ['ignore', 2, 2], ...options });
  // A child that cannot be started still closes, with a negative status.
  const ended = new Promise((resolve) => child.on('error', () => undefined).on('close', resolve));
  const status = await ended;
  for (const signal of SIGNALS) process.off(signal, passOn);
  if (isInterrupted || child.signalCode === 'SIGINT') throw new SetupError('Interrupted.', INTERRUPTED);
  return status === 0;
}

/** @param {string[]} args Plain words: on Windows npm is a batch file, which only a shell can start. */
export function npmSucceeds(args) {
  // A build system may start a Node that is not on PATH; npm lies beside it.
  const env = { ...process.env, PATH: [process.env.PATH, path.dirname(process.execPath)].join(path.delimiter) };
  if (process.platform === 'win32') return succeeds(['npm', ...args].join(' '), [], { env, shell: true });
  return succeeds('npm', args, { env });
}
