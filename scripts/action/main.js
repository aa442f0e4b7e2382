// The steps of .github/actions/backcompat. Its inputs arrive as JSON in a variable, so no shell ever reads them.
import { appendFileSync } from 'node:fs';
import { CLI, checkoutPath } from '../setup/checkout.js';
import { runInThisProcess, runMain } from '../setup/in-process.js';
import { setUp } from '../setup/set-up.js';
import { ensureWine, mayNeedWine } from '../setup/wine.js';
import { argumentsFor, cacheKeysFor } from './inputs.js';

/** @param {Record<string, string | number>} outputs */
function setOutputs(outputs) {
  const lines = Object.entries(outputs).map(([name, value]) => `${name}=${value}\n`);
  if (process.env.GITHUB_OUTPUT) appendFileSync(process.env.GITHUB_OUTPUT, lines.join(''));
}

/** @param {import('./inputs.js').Inputs} inputs */
async function prepare(inputs) {
  const args = argumentsFor(inputs);
  setOutputs(cacheKeysFor(inputs));
  await setUp();
  if (process.platform === 'linux' && mayNeedWine(args, process.cwd())) await ensureWine();
}

/** @param {import('./inputs.js').Inputs} inputs */
async function run(inputs) {
  process.on('exit', (status) => setOutputs({ 'exit-status': status }));
  await runInThisProcess(checkoutPath(CLI), argumentsFor(inputs), process.cwd());
}

const step = process.argv[2] === 'prepare' ? prepare : run;
await runMain(() => step(JSON.parse(process.env.ACTION_INPUTS ?? '{}')));
