import { spawnSync } from 'node:child_process';
import { BAD_USAGE, SetupError, checkoutPath } from '../setup/checkout.js';

/** Where the shards unpack an artifact. */
const BUILD_FOLDER = 'dxc-build';
/** It is the compiler's name in the reports, so it is no longer than it needs to be. */
const COMMIT_DIGITS = 12;

/** @typedef {{ dxc: string, artifact: string, ref: string }} Build */

/**
 * Fetches it too, so that a build which cannot be had fails one job and not every shard.
 * @returns {string}
 */
function commitOfMain() {
  const args = [checkoutPath('scripts/launch.js'), 'backcompat', 'fetch', '--dxc=ci:main', '--json'];
  const { status, stdout } = spawnSync(process.execPath, args, { stdio: ['ignore', 'pipe', 2], encoding: 'utf8' });
  if (status === 0) return JSON.parse(stdout)[0].build.commit;
  throw new SetupError(
    "error: DXC's CI gave no build of main.\nMend what is reported above, or set DXC_REF or DXC_ARTIFACT.",
  );
}

/**
 * What every shard is to test. A compiler that is named by hand sets aside those of the repository's variables.
 * @param {Partial<Build>} inputs
 * @param {Record<string, string | undefined>} variables
 * @returns {Build}
 */
export function chooseBuild(inputs, variables) {
  const isByHand = inputs.dxc || inputs.artifact || inputs.ref;
  const usual = { dxc: variables.DXC_COMPILER, artifact: variables.DXC_ARTIFACT, ref: variables.DXC_REF };
  const { dxc: named = '', artifact = '', ref = '' } = isByHand ? inputs : usual;
  if (artifact && ref) throw new SetupError('error: both an artifact and a ref are set.\nKeep one.', BAD_USAGE);
  if (ref && !variables.DXC_BUILD_COMMAND) {
    throw new SetupError('error: nothing says how to build the ref.\nSet the variable DXC_BUILD_COMMAND.', BAD_USAGE);
  }
  // The variable may say where in an artifact the compiler lies, whichever run the artifact is from.
  const place = artifact && usual.dxc?.startsWith(BUILD_FOLDER) ? usual.dxc : BUILD_FOLDER;
  const dxc = named || (artifact || ref ? place : 'ci:main');
  if ((artifact || ref) && dxc.startsWith('ci:')) {
    throw new SetupError(
      `error: both ${artifact ? 'an artifact' : 'a ref'} and a build of DXC's CI are set.\nKeep one.`,
      BAD_USAGE,
    );
  }
  return { dxc: dxc === 'ci:main' ? `ci:${commitOfMain().slice(0, COMMIT_DIGITS)}` : dxc, artifact, ref };
}
