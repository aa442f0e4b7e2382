import { cpSync, existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { execa } from 'execa';
import { globSync } from 'tinyglobby';
import { expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { resolveSettings } from '../../harness/fetch/settings.js';
import { packagePath } from '../../harness/support/package.js';
import { argumentsFor, cacheKeysFor } from '../../scripts/action/inputs.js';
import { hashOf } from '../fetch/world.js';
import { temporaryFolder, writeFiles } from '../helpers/folders.js';
import { freshClone } from './checkout.js';
import { evaluate } from './expressions.js';
import { BREAK, COMPILER, GREEN, VALIDATOR, readResultsIn } from './shaders.js';

const ACTION_FOLDER = '.github/actions/backcompat';
const action = parse(readFileSync(packagePath(ACTION_FOLDER, 'action.yml'), 'utf8'));
const stepWithId = (id) => action.runs.steps.find((step) => step.id === id);

function withDefaults(given) {
  return {
    ...Object.fromEntries(Object.entries(action.inputs).map(([name, input]) => [name, input.default])),
    ...given,
  };
}

/** Runs the command line that action.yml gives for a step, in a workspace. */
async function runStep(id, given, workspace, root = packagePath()) {
  const [, script, word] = /^node "\$GITHUB_ACTION_PATH(.*)" (\w+)$/.exec(stepWithId(id).run);
  const output = path.join(temporaryFolder({ output: '' }), 'output');
  const { exitCode, stderr } = await execa(process.execPath, [path.join(root, ACTION_FOLDER, script), word], {
    cwd: workspace,
    reject: false,
    env: { ACTION_INPUTS: JSON.stringify(withDefaults(given)), GITHUB_OUTPUT: output },
  });
  const lines = readFileSync(output, 'utf8').split('\n').filter(Boolean);
  return { exitCode, stderr, outputs: Object.fromEntries(lines.map((line) => line.split('='))) };
}

function outputsAfter(steps) {
  return Object.fromEntries(
    Object.entries(action.outputs).map(([name, { value }]) => [name, evaluate(value, { steps })]),
  );
}

const savesCacheAfter = (check) => evaluate(action.runs.steps.at(-1).if, { steps: { check } }) === 'true';

test("the first step sets up the action's own checkout, and gives the cache's key", async () => {
  const root = freshClone();
  for (const name of ['scripts/action', 'validators.yaml']) {
    cpSync(packagePath(name), path.join(root, name), { recursive: true });
  }
  // A build of the user's on its own validator, so that Wine is not looked for.
  const given = { dxc: 'build', validators: 'internal' };
  const result = await runStep('prepare', given, temporaryFolder({ 'build/dxc': '' }), root);
  expect(result).toMatchObject({ exitCode: 0, outputs: cacheKeysFor(given) });
  expect(existsSync(path.join(root, 'dist/bundle/main.js'))).toBe(true);
});

test('the check runs a suite or a sweep in the workspace, and gives the exit status', async () => {
  const folder = "$(my) 'shaders'";
  const workspace = temporaryFolder({ [`${folder}/green.hlsl`]: GREEN, 'more/break.hlsl': BREAK });
  const given = { dxc: COMPILER, validators: VALIDATOR, paths: folder };
  const passing = await runStep('check', given, workspace);
  expect([passing.exitCode, outputsAfter({ check: passing })]).toEqual([0, { 'exit-status': '0', complete: 'true' }]);
  expect(readResultsIn(path.join(workspace, 'backcompat-results')).cells).toMatchObject([{ validated: true }]);

  const sweep = { ...given, command: 'sweep', paths: `${folder}\nmore\n`, out: 'swept' };
  const failing = await runStep('check', { ...sweep, arguments: '--no-explain\n--min-validated=100' }, workspace);
  expect(failing).toMatchObject({ exitCode: 1, outputs: { 'exit-status': '1' } });
  expect([passing, failing].map(savesCacheAfter)).toEqual([true, true]);
  expect(readResultsIn(path.join(workspace, 'swept')).cells).toHaveLength(2);

  const saved = stepWithId('restore').with.path.replace(`${stepWithId('check').env.BACKCOMPAT_CACHE}/`, '');
  expect(globSync(`${saved}/**/dxil.dll`, { cwd: resolveSettings({}).cache })).not.toEqual([]);
});

test('a run that lacks a validator saves no cache, whatever its exit status', async () => {
  const workspace = temporaryFolder({ 'green/a.hlsl': GREEN, 'break/a.hlsl': BREAK });
  const manifest = parse(readFileSync(packagePath('validators.yaml'), 'utf8'));
  const assets = { windows: { name: 'absent.zip', sha256: hashOf('absent') } };
  manifest.releases.push({ tag: 'v1.8.1', validatorVersion: '1.8', shaderModel: '6.8', assets });
  writeFiles(workspace, { 'own.yaml': stringify(manifest) });
  const given = { dxc: COMPILER, validators: `${VALIDATOR},1.8.1`, manifest: 'own.yaml', arguments: '--sources=npm' };
  const excused = await runStep('check', { ...given, paths: 'green', 'allow-missing': 'true' }, workspace);
  const failing = await runStep('check', { ...given, paths: 'break', 'fail-step': 'false' }, workspace);
  expect([excused, failing].map((check) => [check.exitCode, outputsAfter({ check }), savesCacheAfter(check)])).toEqual([
    [0, { 'exit-status': '0', complete: 'false' }, false],
    [0, { 'exit-status': '1', complete: 'false' }, false],
  ]);
});

test('every input reaches the command, and none but "arguments" can be an option', () => {
  const given = {
    ...{ command: 'run', dxc: 'one\r\n two \n', paths: 'upstream\n--offline', validators: '1.10\n--accept' },
    ...{ manifest: 'm', known: 'k', baseline: 'b', shard: '1/2', out: 'o' },
    ...{ 'allow-missing': 'True', 'fail-step': 'false', arguments: '--filter\na b' },
  };
  expect(Object.keys(given).sort()).toEqual(Object.keys(action.inputs).sort());
  expect(argumentsFor(given)).toEqual([
    ...['run', '--dxc=one', '--dxc=two', '--manifest=m', '--known=k', '--baseline=b', '--shard=1/2', '--out=o'],
    ...['--allow-missing', '--filter', 'a b', '--suite=upstream', '--suite=--offline', '--', '1.10', '--accept'],
  ]);
});

test.each([
  [{ dxc: ' ' }, 'dxc is empty'],
  [{ command: 'pin' }, 'not run or sweep'],
  [{ 'allow-missing': 'yes' }, 'not true or false'],
  [{ 'fail-step': 'no' }, 'not true or false'],
  [{ manifest: 'absent.yaml' }, 'absent.yaml'],
  [{ command: '##[error]x' }, '"#\\x23[error]x"'],
])('%o is refused', async (given, cause) => {
  const result = await runStep('prepare', { dxc: COMPILER, ...given }, temporaryFolder());
  expect(result).toMatchObject({ exitCode: 2, stderr: expect.stringContaining(cause) });
  expect(outputsAfter({ prepare: result })).toEqual({ 'exit-status': '2', complete: 'false' });
});

test('the exit status is never empty, even when no step of ours ran', () => {
  expect(outputsAfter({})).toEqual({ 'exit-status': '3', complete: 'false' });
});

test("the cache's key follows the manifest's content and what was asked for", () => {
  const folder = temporaryFolder({ a: 'one', b: 'one', c: 'two' });
  const keys = (name, validators = '') => cacheKeysFor({ manifest: path.join(folder, name), validators });
  expect(keys('a')).toEqual(keys('b'));
  expect(keys('a').prefix).not.toBe(keys('c').prefix);
  expect(keys('a', '1.7').prefix).toBe(keys('a').prefix);
  expect(keys('a', '1.7').key).not.toBe(keys('a').key);
  expect(cacheKeysFor({ dxc: 'ci:1234567' })).toEqual(cacheKeysFor({ dxc: 'ci:89abcde' }));
  expect(cacheKeysFor({ arguments: '--validators=1.7' })).not.toEqual(cacheKeysFor({}));
});
