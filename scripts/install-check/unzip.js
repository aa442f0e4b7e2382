// extract-zip asks for yauzl 2, which never finishes a large deflated file from Node 24.16 on. `overrides` mends that
// in a checkout only, so it has to be tried through an installed copy.
import assert from 'node:assert/strict';
import { hash, randomBytes } from 'node:crypto';
import { mkdirSync, mkdtempSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { addPackage } from './install.js';
import { commitAll, run } from './run.js';

const LIBRARY_BYTES = 32 * 1024 * 1024;
const HANG_SECONDS = 300;
const NODE_PACKAGE = `node-${process.platform === 'win32' ? 'win' : process.platform}-${process.arch}`;

/** @typedef {{ zip: string, manifest: string, libraryHash: string }} Archive */

/** @param {string} file */
function sha256(file) {
  return hash('sha256', readFileSync(file));
}

/**
 * @param {string} project
 * @param {string} range
 */
async function nodeFromNpm(project, range) {
  await addPackage(project, [`${NODE_PACKAGE}@${range}`]);
  const node = path.join(project, 'node_modules', NODE_PACKAGE, 'bin', path.basename(process.execPath));
  return { node, version: await run(project, node, ['--version']) };
}

/** @param {string} scratch */
export function nodesToTry(scratch) {
  const own = { node: process.execPath, version: process.version };
  return Promise.all([
    own.version.startsWith('v20.') ? own : nodeFromNpm(path.join(scratch, 'node-20'), '20'),
    nodeFromNpm(path.join(scratch, 'node-newest'), '>=24.16'),
  ]);
}

/**
 * A zip laid out as a release, and a manifest that pins it.
 * @param {string} scratch
 * @returns {Promise<Archive>}
 */
export async function largeArchive(scratch) {
  const release = path.join(scratch, 'release');
  const library = path.join(release, 'bin/x64/dxil.dll');
  mkdirSync(path.dirname(library), { recursive: true });
  // Hexadecimal digits shrink to half: enough to be deflated, and still large.
  writeFileSync(library, randomBytes(LIBRARY_BYTES / 2).toString('hex'));
  await commitAll(release);
  const zip = path.join(scratch, 'large.zip');
  await run(release, 'git', ['archive', '--format=zip', '-1', '--output', zip, 'HEAD']);
  assert.ok(statSync(zip).size < LIBRARY_BYTES, 'The file was not deflated.');
  const assets = { windows: { name: path.basename(zip), sha256: sha256(zip) } };
  const releases = [{ tag: 'v1.8.1', validatorVersion: '1.8', shaderModel: '6.8', assets }];
  const manifest = path.join(scratch, 'large.yaml');
  writeFileSync(manifest, JSON.stringify({ formatVersion: 1, defaults: { validators: [] }, releases }));
  return { zip, manifest, libraryHash: sha256(library) };
}

/**
 * @param {string} node
 * @param {string} installed The package's folder.
 * @param {Archive} archive
 */
export async function checkUnzip(node, installed, { zip, manifest, libraryHash }) {
  const cache = mkdtempSync(path.join(path.dirname(zip), 'cache-'));
  const command = path.join(installed, 'dist/bundle/main.js');
  await run(cache, node, [command, 'import', zip, '--manifest', manifest, '--cache', cache], {
    timeoutSeconds: HANG_SECONDS,
  });
  assert.deepEqual(globSync('**/dxil.dll', { cwd: cache, absolute: true }).map(sha256), [libraryHash]);
}
