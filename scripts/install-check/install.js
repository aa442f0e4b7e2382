import assert from 'node:assert/strict';
import { cpSync, existsSync, lstatSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT, checkoutPath } from '../setup/checkout.js';
import { commitAll, run } from './run.js';

/** @param {string} scratch */
export async function packedTarball(scratch) {
  await run(ROOT, 'npm', ['pack', '--pack-destination', scratch]);
  const tarball = readdirSync(scratch).find((name) => name.endsWith('.tgz'));
  assert.ok(tarball, 'npm pack wrote no tarball.');
  return path.join(scratch, tarball);
}

/**
 * A repository of the working tree, so that changes are checked before they are committed.
 * @param {string} scratch
 */
export async function localGitUrl(scratch) {
  const repository = path.join(scratch, 'repository');
  const listing = await run(ROOT, 'git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard']);
  for (const name of listing.split('\0').filter((name) => name && existsSync(checkoutPath(name)))) {
    cpSync(checkoutPath(name), path.join(repository, name));
  }
  await commitAll(repository);
  return `git+${pathToFileURL(repository).href}`;
}

/**
 * Installs one package into a new, empty project.
 * @param {string} project
 * @param {string} specifier
 */
export async function addPackage(project, specifier) {
  mkdirSync(project);
  writeFileSync(path.join(project, 'package.json'), JSON.stringify({ private: true, type: 'module' }));
  await run(project, 'npm', ['install', '--omit=dev', '--no-audit', '--no-fund', specifier]);
}

/**
 * Gives the folder of the installed package.
 * @param {string} project
 * @param {string} specifier
 */
export async function installInto(project, specifier) {
  await addPackage(project, specifier);
  assert.ok(!existsSync(path.join(project, 'node_modules/typescript')), 'A development dependency was installed.');
  cpSync(checkoutPath('test/package/consumer'), project, { recursive: true });
  return path.join(project, 'node_modules/dxc-backcompat');
}

/**
 * The times of folders show a file that was written and deleted again.
 * @param {string} folder
 */
export function snapshotOf(folder) {
  return ['.', ...readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort()].map((name) => {
    const { size, mtimeMs } = lstatSync(path.join(folder, name));
    return `${name} ${size} ${mtimeMs}`;
  });
}
