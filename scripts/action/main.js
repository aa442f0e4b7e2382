// The steps of .github/actions/backcompat. Usage: main.js prepare|run
import { runMain } from '../setup/in-process.js';
import { setOutputs } from './outputs.js';
import { check, prepare } from './steps.js';

/** @param {import('./steps.js').Ending} ending */
function onEnding({ exitStatus, isComplete = false, hasEveryPair = false }) {
  setOutputs({ 'exit-status': exitStatus, complete: isComplete, 'has-every-pair': hasEveryPair });
}

const inputs = JSON.parse(process.env.ACTION_INPUTS ?? '{}');
await runMain(async () =>
  process.argv[2] === 'prepare' ? setOutputs(await prepare(inputs, onEnding)) : check(inputs, onEnding),
);
