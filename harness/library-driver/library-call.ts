import { writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Deadline } from '../support/deadline.js';
import { InputError, UnsupportedError, messageOf } from '../support/errors.js';
import { LIMITS } from '../support/limits.js';
import { commandResult, type CommandResult } from '../support/process.js';
import { readBoundedFile } from '../support/text.js';
import type { HostedCompiler } from '../host/hosted-compiler.js';
import type { HostedValidator } from '../host/hosted-validator.js';
import type { Operation } from '../host/protocol.js';
import { LibraryError, WorkerCrash } from '../host/worker-process.js';

export interface Place {
  cwd: string;
  deadline: Deadline;
}

/** One command line, carried out on libraries. */
export interface LibraryCall extends Place {
  compiler: HostedCompiler;
  /** Absent for the compiler's own. */
  validator?: HostedValidator;
}

/** What a tool gives back. On libraries, more is known than a process would print. */
export interface ToolResult extends CommandResult {
  /** What was compiled. */
  container?: Buffer;
  /** A validator that was called directly refused the shader. */
  wasRejected?: boolean;
}

export const hasFailed = ({ status }: Operation): boolean => status >= 0x80000000;

export const INVALID_ARGUMENT = 0x80070057;
export const UNSPECIFIED_FAILURE = 0x80004005;

/** dxc exits with an HRESULT, of which POSIX keeps the low byte. */
export const exitCodeOfStatus = (status: number): number =>
  process.platform === 'win32' ? status : status & 0xff || 1;

export const exitCodeOf = (operation: Operation): number =>
  hasFailed(operation) ? exitCodeOfStatus(operation.status) : 0;

export function describeStatus({ status, errors }: Operation): string {
  return errors || `error code 0x${status.toString(16)}.\n`;
}

export function readInput({ cwd }: Place, file: string, limit: number = LIMITS.containerFileBytes): Buffer {
  return readBoundedFile(path.resolve(cwd, file), limit);
}

export function writeOutput({ cwd }: Place, file: string, content: string | Buffer): void {
  try {
    writeFileSync(path.resolve(cwd, file), content);
  } catch (error) {
    throw new InputError(`Cannot write ${file}: ${messageOf(error)}`);
  }
}

/** Gives a bad file or a dead worker the shape that they would have had in a process. */
export async function asProcess(name: string, work: () => Promise<ToolResult>): Promise<ToolResult> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError) return commandResult(1, '', `${name} failed : ${error.message}\n`);
    if (error instanceof LibraryError) throw new UnsupportedError(error.message);
    if (!(error instanceof WorkerCrash)) throw error;
    return { ...commandResult(1, '', `${error.message}\n`), crash: error.message.split('\n')[0] };
  }
}
