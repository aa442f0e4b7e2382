import assert from 'node:assert/strict';
import { readFileSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { checkoutPath } from '../setup/checkout.js';
import { run } from './run.js';

const VALIDATOR = '1.8.2502';
const COMPILER = 'dawn-1.9.0.5517';
const FEWEST_VALIDATED = 200;

/** @param {string} file */
function readJson(file) {
  return JSON.parse(readFileSync(file, 'utf8'));
}

/**
 * @param {string} folder What `--out` was.
 * @returns {import('../../harness/results/schema.js').Cell[]}
 */
function cellsIn(folder) {
  return readJson(path.join(folder, 'results.json')).cells;
}

/** @param {string} project */
export async function checkCommand(project) {
  // --no: were the command missing, npx would look for it in the registry.
  await run(project, 'npx', ['--no', '--', 'dxc-backcompat', VALIDATOR, '--dxc', COMPILER]);
  const cells = cellsIn(path.join(project, 'backcompat-results'));
  const validated = cells.filter((cell) => cell.validator === VALIDATOR && cell.validated).length;
  assert.ok(validated >= FEWEST_VALIDATED, `Only ${validated} tests reached ${VALIDATOR}.`);
  /** @param {string} root */
  const suiteIn = (root) => readdirSync(path.join(root, 'suites'), { recursive: true }).sort();
  assert.deepEqual(suiteIn(path.join(project, 'node_modules/dxc-backcompat')), suiteIn(checkoutPath()));
}

/**
 * TypeScript and Node's types are the checkout's, so that the project holds production dependencies only.
 * @param {string} project
 */
export async function checkLibrary(project) {
  const compiler = checkoutPath('node_modules/typescript/bin/tsc');
  await run(project, process.execPath, [compiler, '--typeRoots', checkoutPath('node_modules/@types')]);
  assert.deepEqual(JSON.parse(await run(project, process.execPath, ['built/library.js'])), {
    suite: { state: 'passed', validated: 1 },
    sweep: { state: 'passed', validated: 1 },
  });
}

/** @param {string} project */
export async function checkVitestEntry(project) {
  await run(project, 'npx', ['--no', '--', 'vitest', 'run', '--reporter=json', '--outputFile=vitest.json']);
  /** @type {import('vitest/reporters').JsonTestResults} */
  const { testResults: files } = readJson(path.join(project, 'vitest.json'));
  const passed = files.map(({ assertionResults: tests }) =>
    tests.some(({ fullName, status }) => status === 'passed' && /1\.8\.2502.*tint\.hlsl/.test(fullName)),
  );
  assert.deepEqual(passed, [true, true], 'The project and the test file should each pass tint.hlsl.');
}

/** @param {string} project */
export async function checkCMakeModule(project) {
  await run(project, 'cmake', ['-S', '.', '-B', 'build', '-G', 'Ninja']);
  await run(project, 'cmake', ['--build', 'build', '--target', 'check-validator-backwards-compatibility']);
  const outcomes = cellsIn(path.join(project, 'build/backcompat-results')).map((cell) => [cell.status, cell.validated]);
  assert.deepEqual(outcomes, [['PASS', true]]);
}
