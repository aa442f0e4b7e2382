// The steps of .github/workflows/nightly.yml that decide something. Usage: main.js choose|baseline|latest
import { mkdirSync, rmSync } from 'node:fs';
import { setOutputs } from '../action/outputs.js';
import { BAD_USAGE, SetupError, say } from '../setup/checkout.js';
import { runMain } from '../setup/in-process.js';
import { chooseBuild } from './choose.js';

const NIGHT_FOLDER = 'night';

/** Whether the cache that was found, `night-RUN-ATTEMPT`, was kept by a run that began after this one. */
function isOfLaterNight() {
  const [, run] = /^night-(\d+)-/.exec(process.env.FOUND_KEY ?? '') ?? [];
  return run !== undefined && BigInt(run) > BigInt(process.env.GITHUB_RUN_ID ?? 0);
}

/** @type {Record<string, () => Promise<void>>} */
const STEPS = {
  async choose() {
    setOutputs(chooseBuild(JSON.parse(process.env.NIGHTLY_INPUTS || '{}') ?? {}, process.env));
  },

  /** Against a later night, this one's new failures would look old. */
  async baseline() {
    if (isOfLaterNight()) {
      say('The night before this one is no longer at hand, so every failure counts as new.');
      rmSync(NIGHT_FOLDER, { recursive: true, force: true });
    }
    mkdirSync(NIGHT_FOLDER, { recursive: true });
  },

  async latest() {
    if (isOfLaterNight()) say('A later night has been kept, so this one changes neither the baseline nor the page.');
    setOutputs({ 'is-latest': !isOfLaterNight() });
  },
};

await runMain(async () => {
  const step = STEPS[process.argv[2] ?? ''];
  if (!step) throw new SetupError(`Usage: main.js ${Object.keys(STEPS).join('|')}`, BAD_USAGE);
  await step();
});
