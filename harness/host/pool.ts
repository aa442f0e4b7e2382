import { Deadline } from '../support/deadline.js';
import type { AnswerOf, CompilerDescription, OperationName, RequestOf } from './protocol.js';
import { WorkerProcess, type WorkerCommand } from './worker-process.js';

export interface PoolOptions {
  command(): Promise<WorkerCommand>;
  /** As the worker must be given it. */
  compilerLibrary?: string;
  size: number;
  signal: AbortSignal;
}

interface Waiter {
  resolve(worker: WorkerProcess): void;
  reject(error: unknown): void;
}

const START_SECONDS = 120;

/** Interchangeable workers, started as they are needed. One that dies is replaced for the next request. */
export class WorkerPool {
  private readonly idle: WorkerProcess[] = [];
  private readonly waiters: Waiter[] = [];
  private readonly living = new Set<WorkerProcess>();
  private readonly starts = new Set<Promise<void>>();
  private readonly closer = new AbortController();
  private busyCount = 0;
  private description?: CompilerDescription;

  constructor(private readonly options: PoolOptions) {}

  async ask<Name extends OperationName>(
    name: Name,
    request: RequestOf<Name>,
    deadline: Deadline,
  ): Promise<AnswerOf<Name>> {
    const worker = this.takeIdle() ?? (await deadline.excuse(this.waitForWorker()));
    try {
      return await worker.ask(name, request, deadline.signal);
    } finally {
      this.giveBack(worker);
    }
  }

  /** What the compiler library says of itself as it is loaded. */
  async describe(): Promise<CompilerDescription | undefined> {
    if (!this.description) this.giveBack(await this.waitForWorker());
    return this.description;
  }

  async close(): Promise<void> {
    this.closer.abort();
    await Promise.all(this.starts);
    for (const worker of this.living) worker.stop();
    await Promise.all([...this.living].map((worker) => worker.ended));
  }

  private takeIdle(): WorkerProcess | undefined {
    let worker = this.idle.pop();
    while (worker && !worker.isUsable) worker = this.idle.pop();
    if (worker) this.busyCount++;
    return worker;
  }

  /** Whichever comes first serves: a worker that is given back, or a new one. */
  private waitForWorker(): Promise<WorkerProcess> {
    return new Promise((resolve, reject) => {
      this.waiters.push({ resolve, reject });
      this.grow();
    });
  }

  private giveBack(worker: WorkerProcess): void {
    this.busyCount--;
    if (worker.isUsable) this.offer(worker);
    else worker.stop();
    this.grow();
  }

  private offer(worker: WorkerProcess): void {
    const waiter = this.waiters.shift();
    if (!waiter) return void this.idle.push(worker);
    this.busyCount++;
    waiter.resolve(worker);
  }

  private grow(): void {
    if (this.waiters.length <= this.starts.size || this.busyCount + this.starts.size >= this.options.size) return;
    const start: Promise<void> = this.launch()
      .then(
        (worker) => this.offer(worker),
        // Fewer workers are no fault while there is one.
        (error: unknown) => (this.busyCount > 0 ? undefined : this.waiters.shift()?.reject(error)),
      )
      .finally(() => {
        this.starts.delete(start);
        if (this.busyCount === 0) this.grow();
      });
    this.starts.add(start);
  }

  private async launch(): Promise<WorkerProcess> {
    const { compilerLibrary } = this.options;
    const command = await this.options.command();
    return Deadline.run(
      START_SECONDS,
      AbortSignal.any([this.options.signal, this.closer.signal]),
      async ({ signal }) => {
        const worker = await WorkerProcess.start(command, signal);
        this.living.add(worker);
        void worker.ended.then(() => this.living.delete(worker));
        try {
          if (compilerLibrary)
            this.description = await worker.ask('loadCompiler', { library: compilerLibrary }, signal);
          return worker;
        } catch (error) {
          worker.stop();
          throw error;
        }
      },
    );
  }
}
