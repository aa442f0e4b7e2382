import { Deadline } from '../support/deadline.js';
import type { AnswerOf, CompilerDescription, OperationName, RequestOf } from './protocol.js';
import { NeverBegun, WorkerProcess, type WorkerCommand } from './worker-process.js';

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

/** With its next request at hand, a worker does not wait for this process between two. */
export const REQUESTS_PER_WORKER = 2;

/** Interchangeable workers, started as they are needed. One that dies is replaced for the next request. */
export class WorkerPool {
  /** The workers that are ready, and how many requests each has been given. */
  private readonly loads = new Map<WorkerProcess, number>();
  private readonly waiters: Waiter[] = [];
  private readonly living = new Set<WorkerProcess>();
  private readonly starts = new Set<Promise<void>>();
  private readonly closer = new AbortController();
  private readonly signal: AbortSignal;
  private size: number;
  private description?: CompilerDescription;

  constructor(private readonly options: PoolOptions) {
    this.size = options.size;
    this.signal = AbortSignal.any([options.signal, this.closer.signal]);
  }

  async ask<Name extends OperationName>(
    name: Name,
    request: RequestOf<Name>,
    deadline: Deadline,
  ): Promise<AnswerOf<Name>> {
    for (;;) {
      const worker = this.take() ?? (await deadline.offTheClock(this.waitForWorker()));
      try {
        return await worker.ask(name, request, deadline);
      } catch (error) {
        if (!(error instanceof NeverBegun)) throw error;
      } finally {
        this.giveBack(worker);
      }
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

  private usable(): [WorkerProcess, number][] {
    return [...this.loads].filter(([worker]) => worker.isUsable);
  }

  /** An idle worker; or, once no more can be started, one with room in its line. */
  private take(): WorkerProcess | undefined {
    const usable = this.usable();
    const limit = usable.length < this.size ? 1 : REQUESTS_PER_WORKER;
    const [worker, load = limit] = usable.sort(([, left], [, right]) => left - right)[0] ?? [];
    if (!worker || load >= limit) return undefined;
    this.loads.set(worker, load + 1);
    return worker;
  }

  /** Whichever comes first serves: a worker that is given back, or a new one. */
  private waitForWorker(): Promise<WorkerProcess> {
    return new Promise((resolve, reject) => {
      this.waiters.push({ resolve, reject });
      this.serveWaiters();
    });
  }

  private giveBack(worker: WorkerProcess): void {
    const load = (this.loads.get(worker) ?? 1) - 1;
    this.loads.set(worker, load);
    if (load === 0 && !worker.isUsable) {
      this.loads.delete(worker);
      worker.stop();
    }
    this.serveWaiters();
  }

  private serveWaiters(): void {
    while (this.waiters.length > 0) {
      const worker = this.take();
      if (!worker) break;
      this.waiters.shift()?.resolve(worker);
    }
    while (this.waiters.length > this.starts.size && this.usable().length + this.starts.size < this.size) {
      const start: Promise<void> = this.launch()
        .then(
          (worker) => void this.loads.set(worker, 0),
          (error: unknown) => this.doWithout(error),
        )
        .finally(() => {
          this.starts.delete(start);
          this.serveWaiters();
        });
      this.starts.add(start);
    }
  }

  /** A worker that cannot be started, for lack of memory say, is no fault while there is another. */
  private doWithout(error: unknown): void {
    const remaining = this.usable().length;
    if (remaining > 0) this.size = remaining;
    else this.waiters.shift()?.reject(error);
  }

  private async launch(): Promise<WorkerProcess> {
    const { compilerLibrary } = this.options;
    const command = await this.options.command();
    return Deadline.run(START_SECONDS, this.signal, async (deadline) => {
      const worker = await WorkerProcess.start(command, deadline.signal);
      this.living.add(worker);
      void worker.ended.then(() => this.living.delete(worker));
      try {
        if (compilerLibrary)
          this.description = await worker.ask('loadCompiler', { library: compilerLibrary }, deadline);
        return worker;
      } catch (error) {
        worker.stop();
        throw error;
      }
    });
  }
}
