import { runFileCheck } from '../../harness/filecheck/command.js';
import { temporaryFolder } from '../helpers/folders.js';

/** Runs FileCheck with exactly these arguments, in a folder that holds `files`. */
export function runIn(files, args, input = '') {
  const result = runFileCheck({ args, cwd: temporaryFolder(files), stdin: Buffer.from(input) });
  return { ...result, stderr: result.stderr.toString() };
}

export function run(checks, input, ...args) {
  return runIn({ 'test.hlsl': checks }, ['test.hlsl', ...args], input);
}
