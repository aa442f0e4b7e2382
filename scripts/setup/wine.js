import { existsSync } from 'node:fs';
import path from 'node:path';
import { say } from './checkout.js';

const INSTALL = ['install', '--yes', '--no-install-recommends', 'wine', 'wine64'];
const ONLY_ASKS = /^(-h|--help|--version)$/;
const OWN_VALIDATORS = /^(internal|current)(,|$)/;
const RELEASE_OR_WINDOWS_FILE = /(^|[,\s])([<>=~^v]*\d+\.[\dx*]|\*|latest$|all$)|\.(dll|exe)$/i;

/** @param {string} name */
function isOnPath(name) {
  const folders = (process.env.PATH ?? '').split(path.delimiter).filter(Boolean);
  return folders.some((folder) => existsSync(path.join(folder, name)));
}

/**
 * Any pinned release may have to run as its Windows build, so only a user's own compiler, on its own validators, is
 * sure to do without. Should that be a Windows build after all, the command itself says how to install Wine.
 * @param {string[]} args
 * @param {string} folder Where relative paths start.
 */
export function mayNeedWine(args, folder) {
  const words = args.flatMap((word) => /^(--[\w-]+)=(.*)/s.exec(word)?.slice(1) ?? [word]);
  if (words.some((word) => ONLY_ASKS.test(word))) return false;
  const compilers = words.filter((_, index) => words[index - 1] === '--dxc');
  const isOwnBuild = compilers.length > 0 && compilers.every((name) => existsSync(path.resolve(folder, name)));
  const namesOwnValidators = words.some((word) => OWN_VALIDATORS.test(word));
  return !isOwnBuild || !namesOwnValidators || words.some((word) => RELEASE_OR_WINDOWS_FILE.test(word));
}

/** Installs nothing where that would need a password. */
async function installWithApt() {
  const { succeeds } = await import('./child.js');
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  const isRoot = process.getuid?.() === 0;
  if (!isRoot && !(await succeeds('sudo', ['-n', 'apt-get', '--version'], { stdio: 'ignore' }))) return false;
  /** @param {string[]} args */
  const apt = (args) => (isRoot ? succeeds('apt-get', args, { env }) : succeeds('sudo', ['-n', 'apt-get', ...args]));
  say(`Installing it: apt-get ${INSTALL.join(' ')}`);
  // One stale source fails the update, and the install may work all the same.
  await apt(['update', '-qq']);
  return apt([...INSTALL, '-qq']);
}

/** A machine without Wine is no error here: the run says which pairs that cost. */
export async function ensureWine() {
  if (isOnPath('wine') || isOnPath('wine64')) return;
  say('Wine is needed to run the Windows builds of DXC here, and it is not on PATH.');
  if (!isOnPath('apt-get')) return say("Install 64-bit Wine with your system's package manager. Going on without it.");
  if (await installWithApt()) return;
  say(`Going on without it. To install it:\n  sudo apt-get update && sudo apt-get ${INSTALL.join(' ')}`);
}
