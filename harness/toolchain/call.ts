import { tmpdir } from 'node:os';
import { withoutValidatorVariable } from '../host/environment.js';
import type { ToolResult } from '../library-driver/library-call.js';
import type { ToolCall } from '../lit/tool.js';
import type { Deadline } from '../support/deadline.js';
import type { CommandResult } from '../support/process.js';

export type { ToolResult };

/** One call of one of DXC's tools. */
export interface Call extends Omit<ToolCall, 'signal'> {
  deadline: Deadline;
}

/** A compiler's tools, joined to one validator. */
export type Tools = (call: Call) => Promise<ToolResult>;

/** For the calls that find out what a compiler is and does. */
export const PROBE_SECONDS = 60;

/** A call that no test made. */
export function plainCall(name: string, args: string[], deadline: Deadline, cwd: string = tmpdir()): Call {
  const env = withoutValidatorVariable(process.env);
  return { name, args, cwd, stdin: Buffer.alloc(0), env, mergeStderr: false, negated: false, deadline };
}

export function outputOf({ stdout, stderr }: CommandResult): string {
  return `${stderr.toString()}${stdout.toString()}`;
}

/** How a call ended, in a line. */
export function describeResult(result: CommandResult): string {
  const [firstLine] = outputOf(result).trim().split(/\r?\n/);
  return result.crash ?? `exit status ${result.exitCode}${firstLine ? `, "${firstLine.slice(0, 300)}"` : ''}`;
}
