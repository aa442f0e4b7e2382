import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { runFileCheck } from '../../filecheck/command.js';
import { runProcess, type CommandResult } from '../../support/process.js';
import { isBuiltin, runBuiltin } from '../builtins/index.js';
import { isTool } from '../tool.js';
import { withChanges } from './environment.js';
import { expectsFailure, type Invocation } from './invocation.js';
import { findProgram } from './programs.js';
import type { ShellSession } from './session.js';

const NULL_DEVICE = '/dev/null';
const TAKES_ONLY_TEXT = ['echo', 'printf'];

/** Windows has no /dev/null, so on every system an empty file stands in for it. */
function withoutNullDevice({ name, args }: Invocation, scratch: string): string[] {
  return args.map((word, index) => {
    if (word !== NULL_DEVICE || TAKES_ONLY_TEXT.includes(name)) return word;
    const file = path.join(scratch, `.null-${index}`);
    writeFileSync(file, '');
    return file;
  });
}

/** Whether the command is a program of the user's, about which nothing is known. */
export function isProgram(name: string): boolean {
  return name !== 'FileCheck' && !isTool(name) && !isBuiltin(name);
}

/** Runs one command: in this process where that can be done, through the pair for a tool, else as a process. */
export async function dispatch(
  invocation: Invocation,
  stdin: Buffer,
  mergeStderr: boolean,
  session: ShellSession,
): Promise<CommandResult> {
  const { name, changes, clearsEnvironment } = invocation;
  const { scratch, signal } = session;
  const args = withoutNullDevice(invocation, scratch);
  const { cwd } = session.shell;
  const env = withChanges(clearsEnvironment ? {} : session.shell.env, changes);
  const shell = env === session.shell.env ? session.shell : { cwd, env };
  if (isTool(name)) {
    return session.tools({ name, args, cwd, stdin, env, signal, mergeStderr, negated: expectsFailure(invocation) });
  }
  if (isBuiltin(name)) return runBuiltin({ name, args, stdin, shell, signal });
  if (name === 'FileCheck') {
    const result = runFileCheck({ args, cwd, stdin });
    for (const warning of result.warnings) session.warnings.add(warning);
    return result;
  }
  const program = await findProgram(name, clearsEnvironment ? { cwd, env: { ...session.shell.env, ...env } } : shell);
  return runProcess(program, args, { cwd, env, scratch, stdin, mergeStderr, signal });
}
