import { SetupError, readIfPresent, say } from './checkout.js';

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

/** @typedef {{ version?: string, integrity?: string, optional?: boolean, os?: string[] }} Package */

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

export function packagesAreCurrent() {
  const [locked, installed] = [packagesIn(LOCK_FILE), packagesIn(INSTALLED_FILE)];
  if (!locked || !installed) return false;
  return Object.entries(locked).every(([place, wanted]) => {
    const found = installed[place];
    if (!found) return place === '' || wanted.optional;
    return found.version === wanted.version && found.integrity === wanted.integrity && !isForAnotherSystem(found);
  });
}

export async function installPackages() {
  say(`Installing the packages in ${LOCK_FILE} (npm ci).`);
  const { npmSucceeds } = await import('./child.js');
  if (await npmSucceeds(INSTALL)) return;
  throw new SetupError(
    'error: the packages could not be installed.\n' +
      'Mend what npm reports above; if it reports nothing, check that npm is on PATH. Then run this again.',
  );
}
