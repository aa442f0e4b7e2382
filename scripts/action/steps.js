// What GitHub's action and Azure's template both do. Inputs arrive in variables, so no shell ever reads them.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { CLI, INCOMPLETE, checkoutPath } from '../setup/checkout.js';
import { runInThisProcess } from '../setup/in-process.js';
import { setUp } from '../setup/set-up.js';
import { ensureWine, mayNeedWine } from '../setup/wine.js';
import { argumentsFor, cacheKeysFor, failsStep, outputFolderOf } from './inputs.js';

/** @typedef {import('./inputs.js').Inputs} Inputs */

/**
 * @typedef {object} Ending
 * @property {number} exitStatus
 * @property {boolean} [hasEveryPair] Every compiler and validator that was asked for is at hand, and ran.
 * @property {boolean} [isComplete] Beyond that, the command came to a verdict and left no test undecided.
 * @property {string} [folder] Where this run wrote its results, if it did.
 */

/**
 * Checks the inputs and sets up the tool's own checkout.
 * @param {Inputs} inputs
 * @param {(ending: Ending) => void} onEnding Hears what the outputs are to say should the check never start.
 */
export async function prepare(inputs, onEnding) {
  process.on('exit', (status) => onEnding({ exitStatus: status > 1 ? status : INCOMPLETE }));
  const args = argumentsFor(inputs);
  failsStep(inputs);
  const keys = cacheKeysFor(inputs);
  await setUp();
  if (process.platform === 'linux' && mayNeedWine(args, process.cwd())) await ensureWine();
  return keys;
}

/**
 * The folder may hold an earlier run's results, as when it is the baseline too.
 * @param {string} folder
 * @param {number} start
 * @returns {import('../../harness/results/schema.js').Results | undefined}
 */
function resultsSince(folder, start) {
  try {
    const results = JSON.parse(readFileSync(path.join(folder, 'results.json'), 'utf8'));
    return Date.parse(results.startedAt) >= start ? results : undefined;
  } catch {
    return undefined;
  }
}

/**
 * @param {Inputs} inputs
 * @param {(ending: Ending) => void} onEnding
 */
export async function check(inputs, onEnding) {
  const start = Date.now();
  const folder = outputFolderOf(inputs);
  process.on('exit', (exitStatus) => {
    const results = resultsSince(folder, start);
    // Neither status shows it: a failure outranks a missing pair, and allow-missing excuses one.
    const hasEveryPair = results?.pairs.every(({ state }) => state === 'proved');
    const isComplete = hasEveryPair && exitStatus <= 1 && !results?.cells.some(({ ending }) => ending === 'undecided');
    onEnding({ exitStatus, hasEveryPair, isComplete, folder: results && folder });
    if (!failsStep(inputs)) process.exitCode = 0;
  });
  await runInThisProcess(checkoutPath(CLI), argumentsFor(inputs), process.cwd());
}
