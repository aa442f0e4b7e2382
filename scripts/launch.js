// What `npm start`, `npm test`, `npm run backcompat` and `npm run bench` run. It and setup/ import no package,
// since on a fresh clone there is none yet.
import module from 'node:module';
import { BAD_USAGE, CLI, ROOT, SetupError, checkoutPath, folderOfUser } from './setup/checkout.js';
import { runInThisProcess, runMain } from './setup/in-process.js';
import { setUp } from './setup/set-up.js';

/**
 * @typedef {object} Task
 * @property {string} [program] Absent when there is nothing to run after the set-up.
 * @property {string[]} [leadingArguments]
 * @property {boolean} [installsWine]
 * @property {boolean} [runsInRoot]
 */

/** @type {Record<string, Task>} */
const TASKS = {
  start: { program: CLI, leadingArguments: ['run', '--allow-missing'], installsWine: true },
  test: { program: 'node_modules/vitest/vitest.mjs', leadingArguments: ['run'], installsWine: true, runsInRoot: true },
  backcompat: { program: CLI },
  bench: { program: 'scripts/bench/main.js' },
  setup: {},
};

/** @param {string[]} words */
async function launch([taskName = '', ...args]) {
  const task = Object.hasOwn(TASKS, taskName) ? TASKS[taskName] : undefined;
  if (!task) throw new SetupError(`Usage: launch.js ${Object.keys(TASKS).join('|')} [ARGUMENT...]`, BAD_USAGE);
  const folder = task.runsInRoot ? ROOT : folderOfUser(taskName);
  await setUp();
  if (task.installsWine && process.platform === 'linux') {
    const { ensureWine, mayNeedWine } = await import('./setup/wine.js');
    if (mayNeedWine(args, folder)) await ensureWine();
  }
  if (!task.program) return;
  // From Node 22 on, the program's bytecode is kept between runs.
  /** @type {{ enableCompileCache?: () => void }} */ (module).enableCompileCache?.();
  await runInThisProcess(checkoutPath(task.program), [...(task.leadingArguments ?? []), ...args], folder);
}

await runMain(() => launch(process.argv.slice(2)));
