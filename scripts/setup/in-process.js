import { pathToFileURL } from 'node:url';
import { SetupError, say } from './checkout.js';

/**
 * A second process would add Node's start-up time, and would need its signals and exit status passed on.
 * @param {string} program
 * @param {string[]} args
 * @param {string} folder
 */
export async function runInThisProcess(program, args, folder) {
  process.chdir(folder);
  process.env.PWD &&= folder;
  process.argv = [process.execPath, program, ...args];
  await import(pathToFileURL(program).href);
}

/**
 * Runs a script's main function, and turns a failed set-up into a message and an exit status.
 * @param {() => Promise<void>} main
 */
export async function runMain(main) {
  try {
    await main();
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    say(error.message);
    process.exitCode = error.exitStatus;
  }
}
