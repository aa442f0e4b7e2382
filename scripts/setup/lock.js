import { mkdirSync, rmSync, statSync, utimesSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { checkoutPath, say } from './checkout.js';

/** Not in node_modules, which `npm ci` empties. */
const LOCK = checkoutPath('dist/.setting-up');
const POLL_MILLISECONDS = 200;
const RENEW_MILLISECONDS = 1_000;
/** A lock that has not been renewed for so long is a killed run's. */
const STALE_MILLISECONDS = 10_000;

function release() {
  rmSync(LOCK, { recursive: true, force: true });
}

function renew() {
  try {
    utimesSync(LOCK, new Date(), new Date());
  } catch {
    // dist/ was deleted meanwhile, and the build makes it again.
  }
}

function tryToTake() {
  const renewedAt = statSync(LOCK, { throwIfNoEntry: false })?.mtimeMs;
  if (renewedAt !== undefined && Math.abs(Date.now() - renewedAt) > STALE_MILLISECONDS) release();
  mkdirSync(path.dirname(LOCK), { recursive: true });
  try {
    mkdirSync(LOCK);
    return true;
  } catch (error) {
    if (/** @type {NodeJS.ErrnoException} */ (error).code === 'EEXIST') return false;
    throw error;
  }
}

/**
 * Keeps two launches from installing into one checkout at once.
 * @param {() => Promise<void>} work
 */
export async function withLock(work) {
  for (let attempt = 0; !tryToTake(); attempt++) {
    if (attempt === 0) say('Waiting for another run to set up this checkout.');
    await sleep(POLL_MILLISECONDS);
  }
  const renewal = setInterval(renew, RENEW_MILLISECONDS);
  try {
    await work();
  } finally {
    clearInterval(renewal);
    release();
  }
}
