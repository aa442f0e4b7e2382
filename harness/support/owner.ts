import { readlinkSync } from 'node:fs';
import { hostname, userInfo } from 'node:os';
import { codeOf, orElse } from './errors.js';
import { sha256 } from './files.js';

// Temporary folders are named after the process that owns them, so that a later run can tell when it has gone.

/** A process number means something only to the same user, machine and container. This stands for those three. */
export const MACHINE = sha256(
  [hostname(), orElse(() => userInfo().username, ''), orElse(() => readlinkSync('/proc/self/ns/pid'), '')].join('\n'),
).slice(0, 8);

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}
