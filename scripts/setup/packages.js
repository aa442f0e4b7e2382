import { existsSync } from 'node:fs';
import { SetupError, checkoutPath, readIfPresent, say } from './checkout.js';

export const LOCK_FILE = 'package-lock.json';
/** npm's own record of node_modules, which it writes once an install has succeeded. */
const INSTALLED_FILE = 'node_modules/.package-lock.json';

const INSTALL = [
  'ci',
  // NODE_ENV=production would leave out TypeScript, and native code comes in optional packages.
  '--include=dev',
  '--include=optional',
  // No package needs its install script, and the build follows anyway.
  '--ignore-scripts',
  // `npm run -s` would hide the reason for a failure.
  '--loglevel=error',
  '--no-audit',
  '--no-fund',
];

/**
 * @typedef {object} Package
 * @property {string} [version]
 * @property {string} [integrity]
 * @property {boolean} [optional]
 * @property {string[]} [os]
 * @property {string[]} [cpu]
 * @property {Record<string, string>} [optionalDependencies]
 */

/**
 * @param {string} name
 * @returns {Record<string, Package> | undefined}
 */
function packagesIn(name) {
  try {
    return JSON.parse(readIfPresent(name) ?? '').packages;
  } catch {
    return undefined;
  }
}

/**
 * Windows and WSL can share a checkout, but not its native packages.
 * @param {Package} installed
 */
function isForAnotherSystem({ os }) {
  return os !== undefined && !os.includes(process.platform) && !os.some((name) => name.startsWith('!'));
}

/**
 * Native code comes in optional packages, one for each kind of machine. npm passes over one in silence when it cannot
 * be downloaded or does not suit the Node of the day. Linux has several, for its C libraries, of which one is enough.
 * @param {Record<string, Package>} locked
 */
function lackingNativeCode(locked) {
  return Object.entries(locked).flatMap(([owner, { optional, optionalDependencies }]) => {
    if (optional || !optionalDependencies) return [];
    const places = Object.keys(optionalDependencies)
      .flatMap((name) => [`${owner}/node_modules/${name}`, `node_modules/${name}`])
      .filter((place) => locked[place]?.os?.includes(process.platform) && locked[place].cpu?.includes(process.arch));
    return places.length > 0 && !places.some((place) => existsSync(checkoutPath(place, 'package.json'))) ? [owner] : [];
  });
}

export function packagesAreCurrent() {
  const [locked, installed] = [packagesIn(LOCK_FILE), packagesIn(INSTALLED_FILE)];
  if (!locked || !installed || lackingNativeCode(locked).length > 0) return false;
  return Object.entries(locked).every(([place, wanted]) => {
    const found = installed[place];
    if (!found) return place === '' || wanted.optional;
    return found.version === wanted.version && found.integrity === wanted.integrity && !isForAnotherSystem(found);
  });
}

export async function installPackages() {
  say(`Installing the packages in ${LOCK_FILE} (npm ci).`);
  const { npmSucceeds } = await import('./child.js');
  if (!(await npmSucceeds(INSTALL))) {
    throw new SetupError(
      'error: the packages could not be installed.\n' +
        'Mend what npm reports above; if it reports nothing, check that npm is on PATH. Then run this again.',
    );
  }
  const lacking = lackingNativeCode(packagesIn(LOCK_FILE) ?? {});
  if (lacking.length === 0) return;
  throw new SetupError(
    `error: npm left out the native code of ${lacking.join(' and ')} for ${process.platform} on ${process.arch}.\n` +
      "Check that your registry serves it, and that npm's settings os and cpu are not set. Then run this again.",
  );
}
