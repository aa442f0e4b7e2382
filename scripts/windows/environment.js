import { existsSync, realpathSync } from 'node:fs';
import path from 'node:path';
import which from 'which';
import { toGuestPath } from '../../dist/host/platform.js';
import { checkoutPath } from '../setup/checkout.js';

/** @typedef {Record<string, string | undefined>} Environment */

/** The variables in which the command, Node or npm may be given a path. */
const MAY_HOLD_PATH = /^(BACKCOMPAT_|DXC$|DXC_|GITHUB_|NODE_EXTRA_CA_CERTS$|npm_config_)/i;

/** @param {string} file */
const guest = (file) => toGuestPath('windows', file);

/** @param {string} value */
function asOnWindows(value) {
  return guest(value).replace(/^file:\/\/\/(?![a-z]:)/i, 'file:///Z:/');
}

/**
 * npm is JavaScript, so this system's own copy runs on Windows too.
 * @param {Environment} given
 */
function findNpm({ npm_execpath: running }) {
  const onPath = which.sync('npm', { nothrow: true });
  const besideNode = path.resolve(process.execPath, '../../lib/node_modules/npm/bin/npm-cli.js');
  return [running, onPath && realpathSync(onPath), besideNode].find(
    (file) => file?.endsWith('npm-cli.js') && existsSync(file),
  );
}

/**
 * The user's environment as a Windows program must be given it. Wine itself replaces PATH, TEMP and the like.
 * @param {Environment} given
 * @param {import('./install.js').Windows} windows
 * @returns {Environment}
 */
export function windowsEnvironment(given, { wine, node, packages }) {
  const translated = Object.entries(given).map(([name, value]) => [
    name,
    value && MAY_HOLD_PATH.test(name) ? asOnWindows(value) : value,
  ]);
  const shim = JSON.stringify(guest(checkoutPath('scripts/windows/shim.cjs')));
  return {
    ...Object.fromEntries(translated),
    ...wine.environment,
    WINEDLLOVERRIDES: [wine.environment.WINEDLLOVERRIDES, given.WINEDLLOVERRIDES].filter(Boolean).join(';'),
    WINEPATH: [path.dirname(node), checkoutPath('scripts/windows/bin')].map(guest).join(';'),
    WINE_NPM_CLI: guest(findNpm(given) ?? ''),
    NODE_PATH: guest(packages),
    NODE_OPTIONS: [`--require ${shim}`, given.NODE_OPTIONS].filter(Boolean).join(' '),
    NODE_SKIP_PLATFORM_CHECK: '1',
    // For the tests. The product never asks.
    UNDER_WINE: '1',
  };
}
