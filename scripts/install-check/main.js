// Installs this checkout as its users do, and tries each way of using it. It needs npm's registry, git, and Wine on Linux.
import assert from 'node:assert/strict';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import {
  contentsOf,
  flagsOfReadme,
  installInto,
  localGitUrl,
  npmFromRegistry,
  packedTarball,
  snapshotOf,
} from './install.js';
import { run } from './run.js';
import { checkUnzip, largeArchive, nodesToTry } from './unzip.js';
import { checkCMakeModule, checkCommand, checkLibrary, checkVitestEntry } from './uses.js';

/**
 * @template T
 * @param {string} title
 * @param {() => Promise<T>} work
 */
async function step(title, work) {
  const start = performance.now();
  const result = await work().catch((error) => {
    console.error(`FAILED  ${title}`);
    throw error;
  });
  console.log(`ok  ${title} (${((performance.now() - start) / 1000).toFixed(0)} s)`);
  return result;
}

/**
 * @param {string} project
 * @param {string} installed
 */
async function checkEveryUse(project, installed) {
  const before = snapshotOf(installed);
  await step('the command runs the shipped suite', () => checkCommand(project));
  await step('the library type-checks and runs', () => checkLibrary(project));
  await step('the vitest entry runs', () => checkVitestEntry(project));
  await step('the CMake module runs', () => checkCMakeModule(project));
  await step('the package is unchanged', async () => assert.deepEqual(snapshotOf(installed), before));
}

/** @param {string} scratch */
async function checkAll(scratch) {
  const flags = flagsOfReadme();
  const nodes = await step('get Node 20 and the newest Node', () => nodesToTry(scratch));
  const [oldest, newest] = nodes;
  const archive = await step('make a large zip', () => largeArchive(scratch));
  const url = await localGitUrl(scratch);
  /**
   * @param {string} origin
   * @param {(project: string) => Promise<string>} install
   */
  const installFrom = async (origin, install) => {
    const project = path.join(scratch, `from ${origin}`);
    const installed = await step(`${origin}: install`, () => install(project));
    await step(`${origin}: the command starts`, () => run(project, 'npx', ['--no', '--', 'dxc-backcompat', 'list']));
    await step(`${origin}: unzip under Node ${newest.version}`, () => checkUnzip(newest.node, installed, archive));
    return { project, installed };
  };
  /**
   * @param {string} version
   * @param {string} node
   */
  const fromGitWith = (version, node) =>
    installFrom(`git with npm ${version}`, async (project) =>
      installInto(project, [...flags, url], await npmFromRegistry(path.join(scratch, `npm-${version}`), version, node)),
    );
  // Each builds the package, which takes one core. All end before the folder is removed, even if one fails.
  const installs = /** @type {const} */ ([
    fromGitWith('12', newest.node),
    fromGitWith('11', newest.node),
    fromGitWith('10', oldest.node),
    installFrom('a tarball', async (project) => installInto(project, [await packedTarball(scratch)])),
  ]);
  await Promise.allSettled(installs);
  const [{ project, installed }, ...others] = await Promise.all(installs);
  await step('every way installs the same files', async () => {
    const wanted = contentsOf(installed);
    // The tarball may hold more: what an earlier build left in this checkout's dist/.
    for (const other of others) {
      const held = new Set(contentsOf(other.installed));
      const lacking = wanted.filter((file) => !held.has(file));
      assert.deepEqual(lacking, [], `${other.installed} lacks these files, or has others under their names.`);
    }
  });
  await step(`unzip under Node ${oldest.version}`, () => checkUnzip(oldest.node, installed, archive));
  await checkEveryUse(project, installed);
}

// Nothing here asks GitHub, tests a compiler of this machine's, or writes into the summary of the job that runs it.
Object.assign(process.env, {
  BACKCOMPAT_SOURCES: 'npm',
  DXC: '',
  GITHUB_ACTIONS: '',
  GITHUB_STEP_SUMMARY: '',
  TF_BUILD: '',
});

const scratch = realpathSync.native(mkdtempSync(path.join(tmpdir(), 'backcompat-install-')));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));
process.on('SIGINT', () => process.exit(130));
try {
  await checkAll(scratch);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
