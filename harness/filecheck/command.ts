import path from 'node:path';
import { InputError } from '../support/errors.js';
import { sha256 } from '../support/files.js';
import { LIMITS } from '../support/limits.js';
import type { CommandResult } from '../support/process.js';
import { decodeText, isUtf16, readBoundedFile } from '../support/text.js';
import { STANDARD_INPUT, parseArguments } from './arguments.js';
import { BoundedCache } from '../support/bounded-cache.js';
import { parseCheckFile } from './check-file.js';
import { check, resultOfRefusal, type CheckResult } from './check.js';
import { Refusal } from './diagnostics.js';
import { expandResponseFiles } from './response-files.js';
import { STANDARD_INPUT_NAME, toByteString, type Source } from './source.js';

export interface FileCheckCall {
  args: readonly string[];
  cwd: string;
  stdin: Buffer;
}

const READ_LIMITS = { check: LIMITS.textFileBytes, input: LIMITS.commandOutputBytes };

// Pairs with one validator version print the same disassembly.
const verdicts = new BoundedCache<CheckResult>(
  1_000_000,
  ({ diagnostics, warnings }) => diagnostics.length + warnings.join('').length,
);

/** Inside a run, /dev/stdin would be the harness's own input rather than the pipe's. */
function isStandardInput(file: string): boolean {
  return file === STANDARD_INPUT || file === '/dev/stdin';
}

function nameOf(file: string): string {
  return file === STANDARD_INPUT ? STANDARD_INPUT_NAME : file;
}

function readFile(file: string, role: keyof typeof READ_LIMITS, cwd: string): Buffer {
  try {
    return readBoundedFile(path.resolve(cwd, file), READ_LIMITS[role]);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new Refusal(`Could not open ${role} file '${file}': ${error.message} ${error.remedy ?? ''}\n`);
  }
}

/** Only UTF-16 is converted. Other bytes stay as they are, to match the same bytes in the input as they do in DXC. */
function checkSource(file: string, bytes: Buffer): Source {
  const text = isUtf16(bytes) ? toByteString(decodeText(bytes)) : bytes.toString('latin1').replace(/^\xef\xbb\xbf/, '');
  return { name: nameOf(file), text };
}

function judge({ args, cwd, stdin }: FileCheckCall): CheckResult {
  try {
    const { checkFile, inputFile, options } = parseArguments(expandResponseFiles(args, cwd));
    const checkBytes = isStandardInput(checkFile) ? stdin : readFile(checkFile, 'check', cwd);
    const checks = checkSource(checkFile, checkBytes);
    // A fault in the checks comes before one in opening the input.
    if (!isStandardInput(inputFile)) parseCheckFile(checks, options);
    const unread = isStandardInput(checkFile) ? Buffer.alloc(0) : stdin;
    const inputBytes = isStandardInput(inputFile) ? unread : readFile(inputFile, 'input', cwd);
    // A test that is its own input must read alike in both roles, however it was saved.
    const inputText = (): string => (inputBytes.equals(checkBytes) ? checks.text : inputBytes.toString('latin1'));
    const key = JSON.stringify([checkFile, inputFile, options, sha256(checkBytes), sha256(inputBytes)]);
    return verdicts.get(key, () => check(checks, { name: nameOf(inputFile), text: inputText() }, options));
  } catch (error) {
    return resultOfRefusal(error);
  }
}

/** FileCheck as a command. The warnings are not part of `stderr`. */
export function runFileCheck(call: FileCheckCall): CommandResult & { warnings: string[] } {
  const { exitCode, diagnostics, warnings } = judge(call);
  return { exitCode, stdout: Buffer.alloc(0), stderr: Buffer.from(diagnostics), warnings };
}

/** Whether `runFileCheck` would look at its standard input. It does not when it refuses the arguments or the checks. */
export function needsStandardInput(args: readonly string[], cwd: string): boolean {
  try {
    const { checkFile, inputFile, options } = parseArguments(expandResponseFiles(args, cwd));
    if (isStandardInput(checkFile)) return true;
    parseCheckFile(checkSource(checkFile, readFile(checkFile, 'check', cwd)), options);
    return isStandardInput(inputFile);
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}
