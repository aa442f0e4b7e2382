import { existsSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { CLI, ROOT, SetupError, checkoutPath, readIfPresent, say } from './checkout.js';
import { LOCK_FILE } from './packages.js';

const PROJECT = 'tsconfig.build.json';
const BUNDLER = 'scripts/bundle.js';
const SETTINGS = [PROJECT, BUNDLER, 'tsconfig.json', 'package.json', LOCK_FILE];
const PAGE_SCRIPT = 'harness/report/page/browser';
const FINGERPRINT_FILE = 'dist/.fingerprint';

/**
 * @param {string} folder
 * @returns {string[]}
 */
function sourcesIn(folder) {
  return readdirSync(`${ROOT}/${folder}`, { withFileTypes: true }).flatMap((entry) => {
    const name = `${folder}/${entry.name}`;
    // Editors keep their locks and backups under such names.
    if (entry.name.startsWith('.')) return [];
    if (entry.isDirectory()) return sourcesIn(name);
    return /\.(ts|css)$/.test(name) && !name.endsWith('.d.ts') ? [name] : [];
  });
}

/**
 * Compared for equality, not for age: a restored file is older than the build, and a clock can be wrong.
 * @param {string[]} sources
 */
function fingerprintOf(sources) {
  const lines = [...SETTINGS, ...sources].map((name) => {
    const stats = statSync(`${ROOT}/${name}`, { throwIfNoEntry: false });
    return `${name} ${stats?.size} ${stats?.mtimeMs}\n`;
  });
  return lines.join('');
}

/** @param {string} source */
function hasOutput(source) {
  const output = source.startsWith(`${PAGE_SCRIPT}/`) ? `${PAGE_SCRIPT}.js` : source.replace(/\.ts$/, '.js');
  return existsSync(`${ROOT}/dist${output.slice('harness'.length)}`);
}

export function buildIsCurrent() {
  const sources = sourcesIn('harness');
  return (
    readIfPresent(FINGERPRINT_FILE) === fingerprintOf(sources) &&
    sources.every(hasOutput) &&
    existsSync(checkoutPath(CLI))
  );
}

export async function build() {
  say('Building dist/.');
  const sources = sourcesIn('harness');
  // Taken first, so that a file saved during the build is built next time.
  const fingerprint = fingerprintOf(sources);
  rmSync(checkoutPath(FINGERPRINT_FILE), { force: true });
  // An incremental build does not notice that an output has gone.
  if (!sources.every(hasOutput)) rmSync(checkoutPath('dist/.tsbuildinfo'), { force: true });
  const { succeeds } = await import('./child.js');
  const isCompiled = await succeeds(process.execPath, [
    checkoutPath('node_modules/typescript/bin/tsc'),
    '--project',
    PROJECT,
  ]);
  if (!isCompiled || !(await succeeds(process.execPath, [checkoutPath(BUNDLER)]))) {
    throw new SetupError(
      'error: the build failed.\nMend what is reported above. If a package is damaged, delete node_modules and run this again.',
    );
  }
  writeFileSync(checkoutPath(FINGERPRINT_FILE), fingerprint);
}
