// What `npm run windows` and `npm run test:windows` run: the command or its tests as a win32 program.
// Until the checkout is set up there is no package and no dist/, so whatever needs them is imported later.
import { realpathSync } from 'node:fs';
import { BAD_USAGE, CLI, ROOT, SetupError, checkoutPath } from '../setup/checkout.js';
import { runInThisProcess, runMain } from '../setup/in-process.js';
import { setUp } from '../setup/set-up.js';
import { ensureWine } from '../setup/wine.js';
import { vitestArguments } from './tests.js';

/**
 * @typedef {object} Task
 * @property {string} program
 * @property {string[]} args
 * @property {string} folder
 * @property {boolean} isTest
 */

/** npm runs a script in the package's root. Started in any other way, INIT_CWD is some outer npm's. */
function folderOfUser() {
  const { INIT_CWD: typedIn, npm_lifecycle_event: event } = process.env;
  return typedIn && event === 'windows' && realpathSync(process.cwd()) === ROOT ? typedIn : process.cwd();
}

/**
 * @param {boolean} isTest
 * @param {string[]} args
 * @returns {Promise<Task>}
 */
async function taskOf(isTest, args) {
  if (!isTest) return { program: checkoutPath(CLI), args, folder: folderOfUser(), isTest };
  const program = checkoutPath('node_modules/vitest/vitest.mjs');
  return { program, args: await vitestArguments(args), folder: ROOT, isTest };
}

/** @param {string[]} words */
async function main([name, ...args]) {
  if (name !== 'backcompat' && name !== 'test') {
    throw new SetupError('Usage: main.js backcompat|test [ARGUMENT...]', BAD_USAGE);
  }
  await setUp();
  const task = await taskOf(name === 'test', args);
  if (process.platform === 'win32') return runInThisProcess(task.program, task.args, task.folder);
  await ensureWine();
  const { runUnderWine } = await import('./under-wine.js');
  process.exitCode = await runUnderWine(task);
}

await runMain(() => main(process.argv.slice(2)));
