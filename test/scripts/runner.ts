// Runs a workflow's own conditions and scripts, as GitHub's runner would. GitHub's actions are stand-ins that keep
// caches, artifacts and the page in memory.
import { existsSync, mkdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { execa } from 'execa';
import { globSync } from 'tinyglobby';
import { parse } from 'yaml';
import { resolveSettings } from '../../harness/fetch/settings.js';
import { packagePath } from '../../harness/support/package.js';
import { temporaryFolder, writeFiles } from '../helpers/folders.js';
import { evaluate, holds } from './expressions.js';

const mapValues = (object = {}, change) =>
  Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value)]));

export const readYaml = (name) => parse(readFileSync(packagePath(name), 'utf8'));

/** The files that an action's `path` names, from the folder that they have in common. */
function filesAt(workspace, places) {
  const entries = places
    .split('\n')
    .filter(Boolean)
    .flatMap((place) => {
      const target = path.resolve(workspace, place);
      const isFolder = statSync(target, { throwIfNoEntry: false })?.isDirectory();
      const [cwd, pattern] = isFolder ? [target, '**'] : [path.dirname(target), path.basename(target)];
      return globSync(pattern, { cwd }).map((name) => [name, readFileSync(path.join(cwd, name))]);
    });
  return Object.fromEntries(entries);
}

const ACTIONS = {
  checkout({ repository, ref, path: folder }, { workspace }) {
    if (repository) writeFiles(path.join(workspace, folder), { 'checked-out': `${repository} ${ref}` });
    else symlinkSync(packagePath('scripts'), path.join(workspace, 'scripts'));
  },
  'setup-node'() {},
  'cache/restore'(given, { github, workspace }) {
    const keys = [...github.caches.keys()];
    const found = keys.includes(given.key) ? given.key : keys.findLast((key) => key.startsWith(given['restore-keys']));
    if (found && !given['lookup-only']) writeFiles(path.join(workspace, given.path), github.caches.get(found));
    return found && { 'cache-hit': String(found === given.key), 'cache-matched-key': found };
  },
  'cache/save'({ key, path: place }, { github, workspace }) {
    if (!github.caches.has(key)) github.caches.set(key, filesAt(workspace, place));
  },
  'upload-artifact'(given, { artifacts, workspace }) {
    const files = filesAt(workspace, given.path);
    if (Object.keys(files).length > 0) artifacts.set(given.name, files);
    else if (given['if-no-files-found'] === 'error') throw new Error('No files were found.');
  },
  'download-artifact'({ name, pattern, path: folder }, { artifacts, workspace }) {
    if (name) return void writeFiles(path.join(workspace, folder), artifacts.get(name));
    for (const [found, files] of artifacts) {
      if (found.startsWith(pattern.replace('*', ''))) writeFiles(path.join(workspace, folder, found), files);
    }
  },
  'upload-pages-artifact': (given, job) => ACTIONS['upload-artifact'](given, job),
  'deploy-pages'({ artifact_name: name }, { github, artifacts }) {
    github.page = artifacts.get(name);
  },
};

async function runScript(step, env, job) {
  const files = temporaryFolder({ output: '', summary: '' });
  const { exitCode, all } = await execa('bash', ['-eo', 'pipefail', '-c', step.run], {
    cwd: path.join(job.workspace, step['working-directory'] ?? ''),
    ...{ reject: false, all: true },
    env: {
      ...env,
      ...{ GITHUB_OUTPUT: path.join(files, 'output'), GITHUB_STEP_SUMMARY: path.join(files, 'summary') },
      // So that no job fetches its binaries again.
      BACKCOMPAT_CACHE: resolveSettings({}).cache,
    },
  });
  job.log += `${all}\n`;
  job.summary += readFileSync(path.join(files, 'summary'), 'utf8');
  if (exitCode !== 0) job.exitStatuses.push(exitCode);
  const lines = readFileSync(path.join(files, 'output'), 'utf8').split('\n').filter(Boolean);
  return { hasFailed: exitCode !== 0, outputs: Object.fromEntries(lines.map((line) => line.split(/=(.*)/))) };
}

async function runOwnAction(folder, given, env, contexts, job) {
  const { inputs, outputs, runs } = readYaml(`${folder}/action.yml`);
  const inner = { ...contexts, inputs: { ...mapValues(inputs, (input) => input.default), ...given } };
  const { hasFailed, steps } = await runSteps(
    runs.steps,
    { ...env, GITHUB_ACTION_PATH: packagePath(folder) },
    inner,
    job,
  );
  return { hasFailed, outputs: mapValues(outputs, ({ value }) => evaluate(value, { ...inner, steps })) };
}

async function runSteps(list, outerEnv, outerContexts, job) {
  const contexts = { ...outerContexts, steps: {} };
  const functions = { hashFiles: (name) => (existsSync(path.join(job.workspace, name)) ? 'hash' : '') };
  const fill = (object) => mapValues(object, (text) => evaluate(text, contexts, functions));
  let hasFailed = false;
  for (const step of list) {
    if (!holds(step.if, hasFailed, contexts, functions)) continue;
    const env = { ...outerEnv, ...fill(step.env) };
    let result;
    if (step.run) result = await runScript(step, env, job);
    else if (step.uses.startsWith('./')) result = await runOwnAction(step.uses, fill(step.with), env, contexts, job);
    else {
      const action = ACTIONS[/^actions\/(.*)@/.exec(step.uses)[1]];
      const given = fill(step.with);
      try {
        result = { outputs: action(given, job) };
      } catch (error) {
        job.log += `${error.message}\n`;
        result = { hasFailed: true };
      }
    }
    hasFailed ||= result.hasFailed === true;
    if (step.id)
      contexts.steps[step.id] = { outputs: result.outputs, outcome: result.hasFailed ? 'failure' : 'success' };
  }
  return { hasFailed, steps: contexts.steps };
}

/** What a repository keeps between runs. */
export function repository(vars = {}) {
  return { vars, caches: new Map(), page: undefined, runs: 0 };
}

/** One run of a workflow. Its jobs are started by name, so that a test can lose one or try one again. */
export function startRun(name, github, { event = 'schedule', inputs = {} } = {}) {
  const workflow = readYaml(name);
  const run = { id: 1000 + ++github.runs, attempt: 1, artifacts: new Map(), needs: {} };
  run.job = async (id, matrix = {}) => {
    const definition = workflow.jobs[id];
    const workspace = path.join(temporaryFolder(), 'work');
    mkdirSync(workspace);
    const contexts = {
      ...{ inputs, matrix, needs: run.needs, vars: github.vars, secrets: {}, runner: { temp: temporaryFolder() } },
      github: { event_name: event, run_id: String(run.id), run_attempt: String(run.attempt) },
      strategy: { 'job-total': definition.strategy?.matrix.shard.length },
    };
    contexts.env = mapValues(workflow.env, (text) => evaluate(text, contexts));
    const isHeldUp = [definition.needs ?? []].flat().some((need) => run.needs[need]?.result !== 'success');
    if (!holds(definition.if, isHeldUp, contexts)) return (run.needs[id] = { result: 'skipped' });
    const job = { github, workspace, artifacts: run.artifacts, log: '', summary: '', exitStatuses: [] };
    const env = { ...contexts.env, GITHUB_ACTIONS: 'true', GITHUB_RUN_ID: String(run.id), GITHUB_WORKSPACE: workspace };
    const { hasFailed, steps } = await runSteps(definition.steps, env, contexts, job);
    const outputs = mapValues(definition.outputs, (text) => evaluate(text, { ...contexts, steps }));
    run.needs[id] = { result: hasFailed ? 'failure' : 'success', outputs };
    return { ...run.needs[id], log: job.log, summary: job.summary, exitStatuses: job.exitStatuses };
  };
  return run;
}
