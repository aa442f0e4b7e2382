import { cpSync, existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { execa } from 'execa';
import { globSync } from 'tinyglobby';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { resolveSettings } from '../../harness/fetch/settings.js';
import { packagePath } from '../../harness/support/package.js';
import { argumentsFor, cacheKeysFor } from '../../scripts/action/inputs.js';
import { temporaryFolder } from '../helpers/folders.js';
import { freshClone } from './checkout.js';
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
  expect(await runStep('check', given, workspace)).toMatchObject({ exitCode: 0, outputs: { 'exit-status': '0' } });
  expect(readResultsIn(path.join(workspace, 'backcompat-results')).cells).toMatchObject([{ validated: true }]);

  const sweep = { ...given, command: 'sweep', paths: `${folder}\nmore\n`, out: 'swept' };
  expect(await runStep('check', sweep, workspace)).toMatchObject({ exitCode: 1, outputs: { 'exit-status': '1' } });
  expect(readResultsIn(path.join(workspace, 'swept')).cells).toHaveLength(2);

  const saved = stepWithId('restore').with.path.replace(`${stepWithId('check').env.BACKCOMPAT_CACHE}/`, '');
  expect(globSync(`${saved}/**/dxil.dll`, { cwd: resolveSettings({}).cache })).not.toEqual([]);
});

test('every input reaches the command, and none but "arguments" can be an option', () => {
  const given = {
    ...{ command: 'run', dxc: 'one\r\n two \n', paths: 'upstream\n--offline', validators: '1.10\n--accept' },
    ...{ manifest: 'm', known: 'k', baseline: 'b', shard: '1/2', out: 'o' },
    ...{ 'allow-missing': 'True', arguments: '--filter\na b' },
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
  [{ manifest: 'absent.yaml' }, 'absent.yaml'],
])('%o is refused', async (given, cause) => {
  const result = await runStep('prepare', { dxc: COMPILER, ...given }, temporaryFolder());
  expect(result).toMatchObject({ exitCode: 2, stderr: expect.stringContaining(cause) });
});

test("the cache's key follows the manifest's content and what was asked for", () => {
  const folder = temporaryFolder({ a: 'one', b: 'one', c: 'two' });
  const keys = (name, validators = '') => cacheKeysFor({ manifest: path.join(folder, name), validators });
  expect(keys('a')).toEqual(keys('b'));
  expect(keys('a').prefix).not.toBe(keys('c').prefix);
  expect(keys('a', '1.7').prefix).toBe(keys('a').prefix);
  expect(keys('a', '1.7').key).not.toBe(keys('a').key);
});
