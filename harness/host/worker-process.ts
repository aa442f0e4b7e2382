import { randomUUID } from 'node:crypto';
import { channel } from 'node:diagnostics_channel';
import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { messageOf } from '../support/errors.js';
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
const libraryTime = channel('dxc-backcompat:library-milliseconds');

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

/** One process that holds DXC's libraries, and answers one request at a time. */
export class WorkerProcess {
  isUsable = true;
  private pending?: { resolve(reply: Reply): void; reject(error: unknown): void };

  private constructor(
    private readonly socket: Socket,
    private readonly killer: AbortController,
    /** Settles, with the way it happened, when the process is gone. */
    readonly ended: Promise<string>,
  ) {
    receiveFrames(socket, (reply) => this.pending?.resolve(reply as Reply));
    void ended.then((description) => {
      this.isUsable = false;
      socket.destroy();
      this.pending?.reject(new WorkerCrash(description));
    });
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

  /** A call into a library cannot be cancelled, so an abort ends the process. */
  async ask<Name extends OperationName>(
    name: Name,
    request: RequestOf<Name>,
    signal: AbortSignal,
  ): Promise<AnswerOf<Name>> {
    signal.throwIfAborted();
    const abandon = (): void => {
      this.pending?.reject(signal.reason);
      this.stop();
    };
    signal.addEventListener('abort', abandon);
    try {
      const reply = await new Promise<Reply>((resolve, reject) => {
        this.pending = { resolve, reject };
        sendFrame(this.socket, { name, request });
      });
      libraryTime.publish(reply.libraryMilliseconds);
      if (reply.isWornOut) this.isUsable = false;
      if (reply.error !== undefined) throw new LibraryError(reply.error);
      return reply.answer as AnswerOf<Name>;
    } finally {
      this.pending = undefined;
      signal.removeEventListener('abort', abandon);
    }
  }

  stop(): void {
    this.isUsable = false;
    this.killer.abort();
  }
}
