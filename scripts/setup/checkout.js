import { readFileSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = path.resolve(fileURLToPath(new URL('../..', import.meta.url)));

export const CLI = 'dist/bundle/main.js';

// The command's own exit statuses, which cannot be imported before it is built.
export const BAD_USAGE = 2;
export const INCOMPLETE = 3;
export const INTERRUPTED = 130;

export class SetupError extends Error {
  /** @param {string} message */
  constructor(message, exitStatus = INCOMPLETE) {
    super(message);
    this.exitStatus = exitStatus;
  }
}

/** @param {string[]} parts */
export function checkoutPath(...parts) {
  return path.join(ROOT, ...parts);
}

/**
 * npm runs a script in the package's root. Started in any other way, INIT_CWD is some outer npm's and means nothing.
 * @param {string} taskName
 */
export function folderOfUser(taskName) {
  const { INIT_CWD: typedIn, npm_lifecycle_event: event } = process.env;
  return typedIn && event === taskName && realpathSync(process.cwd()) === ROOT ? typedIn : process.cwd();
}

/** @param {string} name A file's path from the root. */
export function readIfPresent(name) {
  try {
    return readFileSync(checkoutPath(name), 'utf8');
  } catch {
    return undefined;
  }
}

/**
 * Standard output belongs to the program that is launched.
 * @param {string} text
 */
export function say(text) {
  console.error(text);
}
