import { setMaxListeners } from 'node:events';
import type { Store } from '../fetch/store.js';
import type { Platform } from '../manifest/manifest.js';
import { UnavailableError } from '../support/errors.js';
import { once, remember } from '../support/once.js';
import { packagePath } from '../support/package.js';
import { runProcess, type CommandResult, type ProcessOptions } from '../support/process.js';
import { Scratch } from '../support/scratch.js';
import { Turns } from '../support/turns.js';
import { withoutValidators } from './environment.js';
import { NATIVE_PLATFORM, VALIDATOR_VARIABLE, needsWine, toGuestPath } from './platform.js';
import { WorkerPool } from './pool.js';
import { prepareWine } from './wine.js';
import type { WorkerCommand } from './worker-process.js';

export interface HostOptions {
  store: Store;
  jobs: number;
  signal: AbortSignal;
  note: (text: string) => void;
}

// Also from the sources: a worker is a plain Node process, which cannot read TypeScript.
const WORKER_SCRIPT = packagePath('dist', 'bundle', 'worker.cjs');

// Each compile takes and frees some megabytes, which glibc would hand back to the system every time.
const KEEP_FREED_MEMORY = Object.entries({ trim_threshold: 1 << 27, mmap_threshold: 1 << 25, tcache_count: 1000 })
  .map(([name, value]) => `glibc.malloc.${name}=${value}`)
  .join(':');

/** This machine, as a place to run DXC's binaries: natively, or under Wine. It owns every process and temporary file. */
export class Host {
  readonly store: Store;
  readonly signal: AbortSignal;
  readonly scratch = new Scratch();
  /** For dxc and the tools beside it. */
  readonly processTurns: Turns;
  private readonly pools = new Map<string, { library?: string; pool: WorkerPool }>();
  private readonly wine = once(() => {
    const { store, signal, note } = this.options;
    return prepareWine({ store, signal, note, scratch: this.scratch });
  });

  constructor(private readonly options: HostOptions) {
    this.processTurns = new Turns(options.jobs);
    this.store = options.store;
    this.signal = options.signal;
    // Every running cell listens.
    setMaxListeners(0, this.signal);
  }

  /** The workers of one platform that hold this compiler library, or none. `variable` is for their DXC_DXIL_DLL_PATH. */
  workers(platform: Platform, compilerLibrary?: string, variable?: string): WorkerPool {
    return this.pool(`${platform}\n${compilerLibrary}\n${variable}`, platform, compilerLibrary, variable);
  }

  /** Workers that no cell shares, for experiments that may crash a library or leave it in a bad state. */
  experimentWorkers(platform: Platform): WorkerPool {
    return this.pool(`${platform}\nexperiments`, platform);
  }

  /** Throws UnavailableError unless binaries of the platform can run here. */
  async prepare(platform: Platform): Promise<void> {
    if (needsWine(platform)) await this.wine();
    else if (platform !== NATIVE_PLATFORM) {
      throw new UnavailableError('Linux binaries do not run on Windows.', 'Use the Windows build, or run under WSL.');
    }
  }

  async runProgram(
    platform: Platform,
    program: string,
    args: readonly string[],
    options: Omit<ProcessOptions, 'scratch'>,
  ): Promise<CommandResult> {
    const wine = needsWine(platform) ? await this.wine() : undefined;
    return runProcess(wine?.program ?? program, wine ? [program, ...args] : args, {
      ...options,
      scratch: this.scratch.folder,
      env: { ...options.env, ...this.scratch.environment, ...wine?.environment },
    });
  }

  /** For a dxc.exe that does not start, and cannot say why: throws if its library lacks a DLL, naming that. */
  async checkImports(platform: Platform, compilerLibrary: string | undefined): Promise<void> {
    if (platform !== 'windows' || compilerLibrary === undefined) return;
    try {
      await this.workers(platform, compilerLibrary).describe();
    } catch (error) {
      if (error instanceof UnavailableError) throw error;
    }
  }

  /** Ends the workers that hold this compiler library. Asking for them again starts new ones. */
  async closeWorkersOf(compilerLibrary: string): Promise<void> {
    const held = [...this.pools].filter(([, { library }]) => library === compilerLibrary);
    for (const [key] of held) this.pools.delete(key);
    await Promise.all(held.map(([, { pool }]) => pool.close()));
  }

  async close(): Promise<void> {
    await Promise.all([...this.pools.values()].map(({ pool }) => pool.close()));
    this.scratch.close();
  }

  private pool(key: string, platform: Platform, compilerLibrary?: string, variable?: string): WorkerPool {
    const create = (): WorkerPool =>
      new WorkerPool({
        command: once(() => this.workerCommand(platform, variable)),
        compilerLibrary: compilerLibrary && toGuestPath(platform, compilerLibrary),
        size: this.options.jobs,
        signal: this.signal,
      });
    return remember(this.pools, key, () => ({ library: compilerLibrary, pool: create() })).pool;
  }

  private async workerCommand(platform: Platform, variable?: string): Promise<WorkerCommand> {
    await this.prepare(platform);
    const folder = this.scratch.newFolder();
    const env = {
      ...withoutValidators(process.env),
      ...this.scratch.environment,
      NODE_OPTIONS: undefined,
      // With this set Node reads every root certificate as it starts, and a worker downloads nothing.
      NODE_EXTRA_CA_CERTS: undefined,
      [VALIDATOR_VARIABLE]: variable && toGuestPath(platform, variable),
    };
    if (!needsWine(platform)) {
      return {
        program: process.execPath,
        args: [WORKER_SCRIPT],
        env: { GLIBC_TUNABLES: KEEP_FREED_MEMORY, ...env },
        folder,
      };
    }
    const [wine, { node, koffi }] = await Promise.all([this.wine(), this.store.wineRuntime()]);
    return {
      program: wine.program,
      args: [node, toGuestPath(platform, WORKER_SCRIPT), toGuestPath(platform, koffi)],
      env: { ...env, ...wine.environment, NODE_SKIP_PLATFORM_CHECK: '1' },
      folder,
    };
  }
}
