import { randomUUID } from 'node:crypto';
import { channel } from 'node:diagnostics_channel';
import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import type { Deadline } from '../support/deadline.js';
import { UnavailableError, messageOf } from '../support/errors.js';
import { runProcess, type CommandResult, type Environment } from '../support/process.js';
import { shorten } from '../support/text.js';
import { receiveFrames, sendFrame } from './frames.js';
import { RENDEZVOUS_VARIABLE, type AnswerOf, type OperationName, type Reply, type RequestOf } from './protocol.js';

/** The worker died, or was ended for flooding its output, while it worked on a request. */
export class WorkerCrash extends Error {}

/** The worker is well, and the library refused: it does not load, say, or lacks a class. */
export class LibraryError extends Error {}

export interface WorkerCommand {
  program: string;
  args: string[];
  env: Environment;
  /** An empty folder to work in, so that no library is found there. */
  folder: string;
}

/** The benchmark listens here, to tell the libraries' time from the harness's. */
const replies = channel('dxc-backcompat:worker-reply');

// The libraries leak a little on every error.
const MEMORY_LIMIT_BYTES = 768 * 1024 * 1024;

// Under Wine the server may hold a dead worker's socket open.
const DRAIN_MILLISECONDS = 1_000;
const LAST_WORDS_CHARACTERS = 2_000;

function describeEnd({ exitCode, crash, stdout }: CommandResult): string {
  const how = crash?.replace(/^\S+ /, '') ?? `ended with status ${exitCode}`;
  return [`The library's process ${how}.`, shorten(stdout.toString().trim(), LAST_WORDS_CHARACTERS)].join('\n').trim();
}

/** Any local program can reach a loopback port, so the worker is known by a secret that only it was given. */
async function listenForWorker(): Promise<{ rendezvous: string; socket: Promise<Socket>; close(): void }> {
  const secret = randomUUID();
  const strangers = new Set<Socket>();
  const server = createServer({ noDelay: true });
  const socket = new Promise<Socket>((resolve) => {
    server.on('connection', (candidate) => {
      strangers.add(candidate);
      candidate.on('error', () => undefined);
      candidate.once('data', (greeting) => {
        if (greeting.toString() === secret && strangers.delete(candidate)) resolve(candidate);
      });
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = (): void => {
    server.close();
    for (const stranger of strangers) stranger.destroy();
  };
  return { rendezvous: `${(server.address() as AddressInfo).port}:${secret}`, socket, close };
}

/** The worker ended while this request waited behind another, so the request was never begun. */
export class NeverBegun extends Error {}

interface Pending {
  /** Called when the requests before it have been answered. */
  begin(): void;
  resolve(reply: Reply): void;
  reject(error: unknown): void;
}

/** One process that holds DXC's libraries, and answers its requests in order. */
export class WorkerProcess {
  isUsable = true;
  private readonly queue: Pending[] = [];

  private constructor(
    private readonly socket: Socket,
    private readonly killer: AbortController,
    /** Settles, with the way it happened, when the process is gone. */
    readonly ended: Promise<string>,
  ) {
    receiveFrames(socket, (reply) => {
      this.queue.shift()?.resolve(reply as Reply);
      this.queue[0]?.begin();
    });
    // The last reply of a worker that then died may still be on its way.
    const drained = new Promise((resolve) => socket.on('close', resolve));
    void Promise.all([ended, drained]).then(([description]) => this.stop(new WorkerCrash(description)));
    void ended.then(() => setTimeout(() => socket.destroy(), DRAIN_MILLISECONDS).unref());
  }

  static async start({ program, args, env, folder }: WorkerCommand, signal: AbortSignal): Promise<WorkerProcess> {
    const listener = await listenForWorker();
    const killer = new AbortController();
    const kill = (): void => killer.abort(signal.reason);
    if (signal.aborted) kill();
    signal.addEventListener('abort', kill);
    const ended = runProcess(program, args, {
      cwd: folder,
      scratch: folder,
      env: { ...env, [RENDEZVOUS_VARIABLE]: listener.rendezvous },
      mergeStderr: true,
      signal: killer.signal,
    }).then(describeEnd, messageOf);
    try {
      const socketOrEnd = await Promise.race([listener.socket, ended]);
      if (typeof socketOrEnd !== 'string') return new WorkerProcess(socketOrEnd, killer, ended);
      signal.throwIfAborted();
      throw new WorkerCrash(socketOrEnd);
    } finally {
      signal.removeEventListener('abort', kill);
      listener.close();
    }
  }

  /** A call into a library cannot be cancelled, so an abort ends the process. Waiting in line is not on the clock. */
  async ask<Name extends OperationName>(
    name: Name,
    request: RequestOf<Name>,
    deadline: Deadline,
  ): Promise<AnswerOf<Name>> {
    const { signal } = deadline;
    signal.throwIfAborted();
    if (!this.isUsable) throw new NeverBegun();
    const abandon = (): void => this.stop(signal.reason);
    signal.addEventListener('abort', abandon);
    let begin = (): void => undefined;
    if (this.queue.length > 0) void deadline.offTheClock(new Promise<void>((resolve) => (begin = resolve)));
    try {
      const reply = await new Promise<Reply>((resolve, reject) => {
        this.queue.push({ begin, resolve, reject });
        sendFrame(this.socket, { name, request });
      });
      replies.publish(reply);
      if ((reply.memoryBytes ?? 0) > MEMORY_LIMIT_BYTES) this.isUsable = false;
      if (reply.error === undefined) return reply.answer as AnswerOf<Name>;
      throw reply.remedy ? new UnavailableError(reply.error, reply.remedy) : new LibraryError(reply.error);
    } finally {
      begin();
      signal.removeEventListener('abort', abandon);
    }
  }

  /** The request that it is working on fails with `reason`. */
  stop(reason: unknown = new NeverBegun()): void {
    this.isUsable = false;
    this.killer.abort();
    this.socket.destroy();
    for (const [place, pending] of this.queue.splice(0).entries())
      pending.reject(place === 0 ? reason : new NeverBegun());
  }
}
