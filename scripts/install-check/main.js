// Installs this checkout as its users do, and tries each way of using it. It needs npm's registry, git, and Wine on Linux.
import assert from 'node:assert/strict';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { installInto, packedTarball, localGitUrl, snapshotOf } from './install.js';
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

/** @param {string} scratch */
async function checkAll(scratch) {
  const nodes = await step('get Node 20 and the newest Node', () => nodesToTry(scratch));
  const archive = await step('make a large zip', () => largeArchive(scratch));
  for (const [origin, specifier] of Object.entries({ tarball: packedTarball, git: localGitUrl })) {
    const project = path.join(scratch, `from ${origin}`);
    const installed = await step(`${origin}: install`, async () => installInto(project, await specifier(scratch)));
    const before = snapshotOf(installed);
    await step(`${origin}: the command runs the shipped suite`, () => checkCommand(project));
    await step(`${origin}: the library type-checks and runs`, () => checkLibrary(project));
    await step(`${origin}: the vitest entry runs`, () => checkVitestEntry(project));
    await step(`${origin}: the CMake module runs`, () => checkCMakeModule(project));
    for (const { node, version } of nodes) {
      await step(`${origin}: unzip under Node ${version}`, () => checkUnzip(node, installed, archive));
    }
    await step(`${origin}: the package is unchanged`, async () => assert.deepEqual(snapshotOf(installed), before));
  }
}

// Nothing here asks GitHub, tests a compiler of this machine's, or writes into the summary of the job that runs it.
Object.assign(process.env, { BACKCOMPAT_SOURCES: 'npm', DXC: '', GITHUB_ACTIONS: '', GITHUB_STEP_SUMMARY: '' });

const scratch = realpathSync.native(mkdtempSync(path.join(tmpdir(), 'backcompat-install-')));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));
process.on('SIGINT', () => process.exit(130));
try {
  await checkAll(scratch);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
