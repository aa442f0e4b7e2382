import type { ChildProcess } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { closeSync, fstatSync, openSync, readSync, rmSync, writeSync } from 'node:fs';
import path from 'node:path';
import spawn from 'cross-spawn';
import { UnsupportedError, messageOf, orElse } from './errors.js';
import { LIMITS, formatBytes } from './limits.js';

export type Environment = Readonly<Record<string, string | undefined>>;

/** What any command gives back, whether it was a process or ran inside this one. */
export interface CommandResult {
  exitCode: number;
  stdout: Buffer;
  stderr: Buffer;
  /** Set when the command did not end by itself, such as `dxc was ended by SIGSEGV`. */
  crash?: string;
}

export interface ProcessOptions {
  cwd: string;
  /** The child's whole environment. */
  env: Environment;
  /** A folder for the files that catch the output. */
  scratch: string;
  stdin?: Buffer;
  /** `2>&1`: both streams arrive in `stdout`, in the order written. */
  mergeStderr?: boolean;
  /** Ends the process tree; the promise then rejects with the signal's reason. */
  signal?: AbortSignal;
}

interface Ending {
  exitCode?: number;
  signal?: string;
}

const FLOOD_CHECK_MILLISECONDS = 50;
const DISK_BLOCK_BYTES = 4096;
const TASKKILL_MILLISECONDS = 10_000;

const OTHER_CRASH_STATUSES = new Map([
  [0x40000015, 'an abort'],
  [0x80000001, 'a guard page was touched'],
  [0x80000002, 'misaligned data'],
  [0x80000003, 'a breakpoint, as from a failed assertion'],
  [0x80000004, 'a single-step trap'],
]);

export function commandResult(
  exitCode: number,
  stdout: string | Buffer = '',
  stderr: string | Buffer = '',
): CommandResult {
  return { exitCode, stdout: Buffer.from(stdout), stderr: Buffer.from(stderr) };
}

/** Ends a process that was started as the leader of its own group, and all its descendants. */
function killTree(child: ChildProcess | undefined): void {
  const pid = child?.pid;
  if (pid === undefined) return;
  if (process.platform !== 'win32') {
    orElse(() => process.kill(-pid, 'SIGKILL'), false);
    return;
  }
  spawn.sync('taskkill', ['/pid', String(pid), '/t', '/f'], {
    stdio: 'ignore',
    timeout: TASKKILL_MILLISECONDS,
    windowsHide: true,
  });
  // taskkill may be missing, forbidden or stuck. The descendants are then out of reach, but the run must go on.
  child?.kill('SIGKILL');
}

/** Output goes to files: two pipes lose the order of `2>&1`, and Wine's server keeps an inherited pipe open. */
class Capture {
  readonly descriptor: number;
  private readonly file: string;

  constructor(scratch: string) {
    this.file = path.join(scratch, `${randomUUID()}.output`);
    this.descriptor = openSync(this.file, 'w+');
  }

  get isFlooded(): boolean {
    return fstatSync(this.descriptor).size > LIMITS.commandOutputBytes;
  }

  read(): Buffer {
    const size = this.isFlooded ? LIMITS.recordedOutputCharacters : fstatSync(this.descriptor).size;
    const content = Buffer.allocUnsafe(size);
    const length = readSync(this.descriptor, content, 0, size, 0);
    // On a full disk a program loses its output in silence. This write then throws, so that no verdict rests on it.
    writeSync(this.descriptor, '\n', size + DISK_BLOCK_BYTES);
    return content.subarray(0, length);
  }

  discard(): void {
    closeSync(this.descriptor);
    rmSync(this.file, { force: true });
  }
}

/**
 * Windows reports a crash as an NTSTATUS. Most are errors, from 0xC0000000 on, and DXC's own fatal ones begin with 0xE.
 * Its ordinary failures are HRESULTs, which begin with 0x8 as some exceptions do, so those are listed.
 */
export function describeCrash(exitCode: number | undefined, signal?: string): string | undefined {
  if (signal) return `was ended by ${signal}`;
  const status = (exitCode ?? 0) >>> 0;
  const meaning = OTHER_CRASH_STATUSES.get(status);
  if (meaning) return `crashed with 0x${status.toString(16)} (${meaning})`;
  return status >= 0xc0000000 && status < 0xf0000000 ? `crashed with 0x${status.toString(16)}` : undefined;
}

export async function runProcess(
  file: string,
  args: readonly string[],
  options: ProcessOptions,
): Promise<CommandResult> {
  options.signal?.throwIfAborted();
  const stdout = new Capture(options.scratch);
  const stderr = options.mergeStderr ? undefined : new Capture(options.scratch);
  const isFlooded = (): boolean => stdout.isFlooded || (stderr?.isFlooded ?? false);
  let child: ChildProcess | undefined;
  const kill = (): void => killTree(child);
  const floodWatch = setInterval(() => isFlooded() && kill(), FLOOD_CHECK_MILLISECONDS);
  options.signal?.addEventListener('abort', kill);
  try {
    const { exitCode, signal } = await new Promise<Ending>((resolve, reject) => {
      child = spawn(file, args, {
        cwd: options.cwd,
        env: options.env,
        stdio: [options.stdin?.length ? 'pipe' : 'ignore', stdout.descriptor, (stderr ?? stdout).descriptor],
        detached: process.platform !== 'win32',
        windowsHide: true,
      });
      child
        .on('error', reject)
        .on('exit', (code, name) => resolve({ exitCode: code ?? undefined, signal: name ?? undefined }));
      // A program need not read all of its input.
      child.stdin?.on('error', () => undefined).end(options.stdin);
    }).catch((error: unknown) => {
      options.signal?.throwIfAborted();
      throw new UnsupportedError(`Cannot start ${file}: ${messageOf(error)}`);
    });
    child?.stdin?.destroy();
    // Whatever the command left running in the background goes with it.
    if (process.platform !== 'win32') kill();
    options.signal?.throwIfAborted();
    const crash = isFlooded()
      ? `printed more than the limit of ${formatBytes(LIMITS.commandOutputBytes)}`
      : describeCrash(exitCode, signal);
    return {
      exitCode: exitCode ?? 1,
      stdout: stdout.read(),
      stderr: stderr?.read() ?? Buffer.alloc(0),
      ...(crash && { crash: `${path.basename(file)} ${crash}` }),
    };
  } finally {
    clearInterval(floodWatch);
    options.signal?.removeEventListener('abort', kill);
    stdout.discard();
    stderr?.discard();
  }
}
