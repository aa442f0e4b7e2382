import assert from 'node:assert/strict';
import { hash } from 'node:crypto';
import { cpSync, existsSync, lstatSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { globSync } from 'tinyglobby';
import { ROOT, checkoutPath } from '../setup/checkout.js';
import { commitAll, run } from './run.js';

/** @typedef {{ command: [string, ...string[]], folders?: string[] }} Npm `folders` lead its PATH. */

/** @type {Npm} */
const OWN_NPM = { command: ['npm'] };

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

/** What README.md tells users to give `npm install` before the repository's URL. */
export function flagsOfReadme() {
  const [, flags] = /npm install((?: --\S+)*) git\+/.exec(readFileSync(checkoutPath('README.md'), 'utf8')) ?? [];
  assert.ok(flags !== undefined, 'README.md has no line "npm install ... git+URL".');
  return flags.split(' ').filter(Boolean);
}

/**
 * Installs one package into a new, empty project.
 * @param {string} project
 * @param {string[]} words The package, and any flags.
 * @param {Npm} npm
 */
export async function addPackage(project, words, { command: [file, ...args], folders } = OWN_NPM) {
  mkdirSync(project);
  writeFileSync(path.join(project, 'package.json'), JSON.stringify({ private: true, type: 'module' }));
  const flags = ['--omit=dev', '--no-audit', '--no-fund', '--prefer-offline'];
  await run(project, file, [...args, 'install', ...flags, ...words], { folders });
}

/**
 * Another version of npm, from the registry. It builds a git dependency with whatever `node` and `npm` PATH gives.
 * @param {string} project
 * @param {string} range
 * @param {string} node
 * @returns {Promise<Npm>}
 */
export async function npmFromRegistry(project, range, node) {
  await addPackage(project, [`npm@${range}`]);
  const modules = path.join(project, 'node_modules');
  return {
    command: [node, path.join(modules, 'npm/bin/npm-cli.js')],
    folders: [path.dirname(node), path.join(modules, '.bin')],
  };
}

/**
 * Gives the folder of the installed package.
 * @param {string} project
 * @param {string[]} words
 * @param {Npm} [npm]
 */
export async function installInto(project, words, npm) {
  await addPackage(project, words, npm);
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

/**
 * The package's own files, by name and hash. Where npm puts its dependencies is npm's affair.
 * @param {string} folder
 */
export function contentsOf(folder) {
  const names = globSync('**', { cwd: folder, dot: true, ignore: ['node_modules/**'] }).sort();
  return names.map((name) => `${name} ${hash('sha256', readFileSync(path.join(folder, name)))}`);
}
