import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { resolveSettings } from '../../harness/fetch/settings.js';
import { packagePath } from '../../harness/support/package.js';
import { temporaryFolder } from '../helpers/folders.js';
import { readYaml } from './runner.js';
import { BREAK, COMPILER, GREEN, VALIDATOR, readResultsIn } from './shaders.js';

const TEMPLATE = 'azure-pipelines/backcompat.yml';
const template = readYaml(TEMPLATE);

/** As Azure's agent reads a log: a command may begin anywhere in a line. */
function commandsIn(log) {
  const unescape = (text) => text.replace(/%(3B|0D|0A|5D)/g, decodeURIComponent).replaceAll('%AZP25', '%');
  return [...log.matchAll(/##vso\[([\w.]+) ?([^\]\n]*)\]([^\r\n]*)/g)].map(([, name, properties, data]) => ({
    ...{ name, properties, data: unescape(data) },
  }));
}

/** Runs the template's scripts as a job would, and gives its tasks' inputs as they read when the job ends. */
async function runTemplate(given, workspace) {
  const defaults = Object.fromEntries(template.parameters.map(({ name, default: value }) => [name, value]));
  const parameters = { ...defaults, tool: packagePath(), ...given };
  const variables = { 'Build.SourcesDirectory': workspace };
  const fill = (text) =>
    String(text)
      .replace(/\$\{\{ parameters\.(\w+) \}\}/g, (_, name) => parameters[name])
      .replace(/\$\(([\w.]+)\)/g, (macro, name) => variables[name] ?? macro);
  const fillAll = (object) => Object.fromEntries(Object.entries(object).map(([name, text]) => [name, fill(text)]));
  const job = { commands: [], variables };
  for (const step of template.steps.filter(({ script }) => script)) {
    const agent = {
      TF_BUILD: 'True',
      SYSTEM_DEFAULTWORKINGDIRECTORY: workspace,
      AGENT_TEMPDIRECTORY: temporaryFolder(),
    };
    const { exitCode, all } = await execa(process.execPath, step.script.split(' ').slice(1), {
      ...{ cwd: fill(step.workingDirectory), reject: false, all: true },
      env: { ...fillAll(step.env), ...agent, BACKCOMPAT_CACHE: resolveSettings({}).cache },
    });
    for (const command of commandsIn(all)) {
      job.commands.push(command);
      if (command.name === 'task.setvariable') variables[command.properties.replace('variable=', '')] = command.data;
    }
    job.exitCode = exitCode;
    if (exitCode !== 0) break;
  }
  return { ...job, inputsOf: (task) => fillAll(template.steps.find((step) => step.task === task).inputs) };
}

test("the template has the action's inputs, and hands each to both of its scripts without a shell", () => {
  const inputs = Object.keys(readYaml('.github/actions/backcompat/action.yml').inputs);
  const scripts = template.steps.filter(({ script }) => script);
  expect(scripts.map(({ script }) => /^[\w./ ]+$/.test(script))).toEqual([true, true]);
  for (const input of inputs) {
    const parameter = input.replace(/-(.)/, (_, letter) => letter.toUpperCase());
    const variable = `BACKCOMPAT_INPUT_${input.replace('-', '_').toUpperCase()}`;
    expect(template.parameters.map(({ name }) => name)).toContain(parameter);
    for (const { env } of scripts) expect(env[variable]).toBe(`\${{ parameters.${parameter} }}`);
  }
});

test('a break fails the step with an annotation and a summary, and leaves results to publish', async () => {
  const odd = 'a;b] %3B ##vso[task.complete]';
  const workspace = temporaryFolder({ 'shaders/green.hlsl': GREEN, [`shaders/${odd}.hlsl`]: BREAK });
  const given = { dxc: COMPILER, validators: VALIDATOR, paths: '$(Build.SourcesDirectory)/shaders', out: odd };
  const { exitCode, commands, variables, inputsOf } = await runTemplate(given, workspace);
  expect([exitCode, variables['backcompat.exitStatus'], variables['backcompat.complete']]).toEqual([1, '1', 'true']);
  expect(new Set(commands.map(({ name }) => name))).toEqual(
    new Set(['task.setvariable', 'task.logissue', 'task.uploadsummary']),
  );
  const { searchFolder, testResultsFiles } = inputsOf('PublishTestResults@2');
  expect(searchFolder).toBe(path.join(workspace, odd));
  expect(readFileSync(path.join(searchFolder, testResultsFiles), 'utf8')).toContain('<failure');
  expect(existsSync(path.join(inputsOf('PublishPipelineArtifact@1').targetPath, 'index.html'))).toBe(true);
  expect(readResultsIn(searchFolder).cells).toHaveLength(2);
  const { key, restoreKeys, path: cached } = inputsOf('Cache@2');
  expect(key).toMatch(new RegExp(`^${restoreKeys} \\| "[\\da-f]{16}"$`));
  expect(cached).toBe(path.join(resolveSettings({}).cache, 'v1', 'entries'));
});

test("a job that succeeds without every validator leaves the whole cache's key free", async () => {
  const workspace = temporaryFolder({ 'shaders/green.hlsl': GREEN });
  const given = { dxc: 'ci:1234567', validators: VALIDATOR, paths: 'shaders', arguments: '--offline' };
  const { exitCode, variables, inputsOf } = await runTemplate({ ...given, failStep: 'False', name: 'own' }, workspace);
  expect([exitCode, variables['own.exitStatus'], variables['own.complete']]).toEqual([0, '3', 'false']);
  expect(inputsOf('Cache@2').key).toMatch(/\| "incomplete"$/);
});

test('a bad parameter is named as text, and leaves nothing to publish', async () => {
  const given = { dxc: COMPILER, manifest: '##vso[task.complete]' };
  const { exitCode, commands, variables } = await runTemplate(given, temporaryFolder());
  expect([exitCode, variables['backcompat.exitStatus'], variables['backcompat.results']]).toEqual([2, '2', '']);
  expect(commands.filter(({ name }) => name !== 'task.setvariable')).toEqual([]);
});

const SCHEMA = process.env.BACKCOMPAT_TEST_AZURE_SCHEMA;

test.skipIf(!SCHEMA)(
  "Azure's schema accepts the template and no mistake (needs BACKCOMPAT_TEST_AZURE_SCHEMA)",
  async () => {
    const text = readFileSync(packagePath(TEMPLATE), 'utf8');
    const mistakes = [
      ['Cache@2', 'Cash@2'],
      ['restoreKeys', 'restoreKey'],
      ['workingDirectory', 'cwd'],
      ['type: boolean', 'type: bool'],
    ];
    const files = Object.fromEntries(
      mistakes.map(([right, wrong], index) => [`${index}.yml`, text.replace(right, wrong)]),
    );
    const args = [packagePath('scripts/workflows/check-azure.js'), SCHEMA, 'right.yml', ...Object.keys(files)];
    const cwd = temporaryFolder({ 'right.yml': text, ...files });
    const { exitCode, stdout } = await execa(process.execPath, args, { cwd, reject: false });
    expect([exitCode, stdout.match(/^Valid.*/gm), stdout.split('\n').length]).toEqual([1, ['Valid: right.yml'], 5]);
  },
);
