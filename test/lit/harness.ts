import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { discoverTests } from '../../harness/lit/discover.js';
import { runLitTest } from '../../harness/lit/run-test.js';
import { UnsupportedError } from '../../harness/support/errors.js';
import { commandResult } from '../../harness/support/process.js';
import { temporaryFolder } from '../helpers/folders.js';

export const FUZZ = { seed: 20_250_505, numRuns: Number(process.env.BACKCOMPAT_FUZZ_RUNS ?? 200) };

export const REJECTION =
  'error: validation errors\nshader.hlsl:3:1: error: Flags must match usage.\nValidation failed.\n';

/** A tool that does what its first argument says, and otherwise prints its arguments. */
function scriptedTool({ name, args, mergeStderr }) {
  if (args[0] === 'unsupported') throw new UnsupportedError(`this build has no ${name}`);
  if (args[0] === 'crash') return { ...commandResult(1), crash: `${name} was ended by SIGSEGV` };
  if (args[0] === 'reject') return mergeStderr ? commandResult(5, REJECTION) : commandResult(5, '', REJECTION);
  if (args[0] === 'both') return mergeStderr ? commandResult(0, 'out\nerr\n') : commandResult(0, 'out\n', 'err\n');
  return commandResult(0, `${args.join(' ')}\n`);
}

export async function runTest(test, { features = [], tools = scriptedTool, ...overrides } = {}) {
  const scratch = overrides.scratch ?? path.join(temporaryFolder(), 'cell');
  const calls = [];
  const outcome = await runLitTest({
    test,
    features: new Set(features),
    validatorVersion: '1.10',
    scratch,
    env: {},
    signal: new AbortController().signal,
    tools: async (call) => {
      calls.push(call);
      return tools(call);
    },
    ...overrides,
  });
  const read = (name, encoding = 'utf8') => readFileSync(path.join(scratch, name), encoding);
  return { ...outcome, calls, scratch, file: test.file, read, ran: existsSync(scratch) };
}

/** Runs a test with this text, saved as `name` among `files`. */
export function runText(text, { name = 'test.hlsl', files = {}, ...options } = {}) {
  const folder = temporaryFolder({ ...files, [name]: text });
  return runTest(discoverTests([path.join(folder, name)])[0], options);
}

export function runLines(lines, options = {}) {
  const text = [lines].flat().map((line) => `// RUN: ${line}\n`);
  return runText(text.join(''), options);
}
