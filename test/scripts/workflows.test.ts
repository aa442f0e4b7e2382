import { readFileSync } from 'node:fs';
import { execa } from 'execa';
import { globSync } from 'tinyglobby';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { packagePath } from '../../harness/support/package.js';
import { temporaryFolder } from '../helpers/folders.js';

const ACTION = '.github/actions/backcompat/action.yml';
const NIGHTLY = '.github/workflows/nightly.yml';
const FILES = globSync('.github/**/*.{yml,yaml}', { cwd: packagePath(), dot: true });

const textOf = (name) => readFileSync(packagePath(name), 'utf8');

function stepsOf(name) {
  const { jobs, runs } = parse(textOf(name));
  return (runs ? [runs] : Object.values(jobs)).flatMap((job) => job.steps);
}

function validate(args, cwd = packagePath()) {
  return execa(process.execPath, [packagePath('scripts/workflows/check.js'), ...args], { cwd, reject: false });
}

describe('the validator', () => {
  test('accepts every workflow and the action', async () => {
    const { exitCode, stdout, stderr } = await validate([]);
    expect([exitCode, stderr]).toEqual([0, '']);
    expect(stdout.match(/\.ya?ml/g)).toHaveLength(FILES.length);
  });

  test('names the line of each kind of mistake', async () => {
    const mistakes = [
      [NIGHTLY, 'timeout-minutes: 60', 'timeout-minute: 60'],
      [NIGHTLY, 'needs: shard', 'needs: shards'],
      [NIGHTLY, '17 3 * * *', '17 33 * * *'],
      [NIGHTLY, 'inputs.publish', 'inputs.publsh'],
      [NIGHTLY, 'steps.deploy.outputs', 'steps.deplo.outputs'],
      [NIGHTLY, 'hashFiles(', 'hashFile('],
      [ACTION, 'using: composite', 'using: compost'],
      [ACTION, 'toJSON(inputs)', 'toJSON(secrets)'],
    ].map(([name, right, wrong], index) => ({
      file: `${index}/${name}`,
      text: textOf(name).replace(right, wrong),
      line: textOf(name).split(right)[0].split('\n').length,
    }));
    const folder = temporaryFolder(Object.fromEntries(mistakes.map(({ file, text }) => [file, text])));
    const { exitCode, stderr } = await validate(
      mistakes.map(({ file }) => file),
      folder,
    );
    expect(exitCode).toBe(1);
    for (const { file, line } of mistakes) expect.soft(stderr.replaceAll('\\', '/')).toContain(`${file}:${line}:`);
  });
});

describe.each(FILES)('%s', (name) => {
  test('pastes no expression into a script', () => {
    const scripts = stepsOf(name).flatMap((step) => step.run ?? []);
    expect(scripts).not.toEqual([]);
    expect(scripts.filter((script) => script.includes('${{'))).toEqual([]);
  });

  test("uses only GitHub's actions, by version, and this one with inputs that it has", () => {
    const { inputs } = parse(textOf(ACTION));
    for (const step of stepsOf(name).filter(({ uses }) => uses)) {
      if (`${step.uses}/action.yml` !== `./${ACTION}`) expect(step.uses).toMatch(/^actions\/[\w/-]+@v\d+$/);
      else expect(Object.keys(inputs)).toEqual(expect.arrayContaining(Object.keys(step.with)));
      if (step.uses.startsWith('actions/checkout')) expect(step.with['persist-credentials']).toBe(false);
    }
  });
});

test('only the job that deploys the page may write', () => {
  const writers = FILES.filter((name) => name !== ACTION).flatMap((name) => {
    const { permissions, jobs } = parse(textOf(name));
    expect(permissions).toBeTypeOf('object');
    return Object.keys(jobs).filter((id) => JSON.stringify(jobs[id].permissions ?? permissions).includes('write'));
  });
  expect(writers).toEqual(['publish']);
});
