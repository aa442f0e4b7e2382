import { availableParallelism } from 'node:os';
import { openStore, type SourceFlags, type Store, type StoreHooks } from '../fetch/store.js';
import { Host } from '../host/host.js';
import { WorkerCrash } from '../host/worker-process.js';
import { UnavailableError } from '../support/errors.js';
import { once, remember } from '../support/once.js';
import type { Compiler, Engine } from '../toolchain/compiler.js';
import type { CompilerChoice } from '../toolchain/find-compiler.js';
import { Pair } from '../toolchain/pair.js';
import { UnprovedError } from '../toolchain/proof.js';
import type { RouteName } from '../toolchain/routes/route.js';
import { INTERNAL, type NamedValidator } from '../toolchain/validator.js';

export const DEFAULT_TIMEOUT_SECONDS = 60;

export interface SessionOptions extends SourceFlags, StoreHooks {
  via?: RouteName;
  /** Default: the number of cores. */
  jobs?: number;
  /** For each cell. */
  timeoutSeconds?: number;
}

/** These say that one compiler or pair cannot be used. Other work can go on without it. */
export function isUnusable(error: unknown): error is Error {
  return error instanceof UnavailableError || error instanceof UnprovedError || error instanceof WorkerCrash;
}

/** Opens compilers and pairs for `check`, and owns their workers and temporary files until it is closed. */
export class Session {
  readonly store: Store;
  readonly signal: AbortSignal;
  readonly jobs: number;
  readonly timeoutSeconds: number;
  private readonly via?: RouteName;
  private readonly controls = new Map<Compiler, Promise<Pair>>();
  private readonly starts = new Map<CompilerChoice, Promise<Compiler>>();
  private readonly stopper = new AbortController();
  private readonly host = once(() => new Host(this));

  constructor(
    options: SessionOptions,
    /** Hears of slow steps, such as the set-up of Wine. */
    readonly note: (text: string) => void = () => undefined,
  ) {
    this.signal = AbortSignal.any([this.stopper.signal, ...(options.signal ? [options.signal] : [])]);
    this.store = openStore(options, { signal: this.signal, onProgress: options.onProgress });
    this.jobs = options.jobs ?? availableParallelism();
    this.timeoutSeconds = options.timeoutSeconds ?? DEFAULT_TIMEOUT_SECONDS;
    this.via = options.via;
  }

  /** Fetches and starts a compiler, once for each choice. A route that dxc itself takes needs the executable. */
  openCompiler(choice: CompilerChoice, preferred?: Engine): Promise<Compiler> {
    const engine = this.via && this.via !== 'host' ? 'executable' : preferred;
    return remember(this.starts, choice, () => choice.open(this.host(), engine));
  }

  /** Fetches the validator and proves the pair. */
  openPair(compiler: Compiler, named: NamedValidator): Promise<Pair> {
    if (named.choice.kind !== 'internal') return Pair.open(compiler, named, this.via);
    return remember(this.controls, compiler, () => Pair.open(compiler, INTERNAL));
  }

  /** The compiler with its internal validator, unless that pair cannot be proved. */
  async control(compiler: Compiler): Promise<Pair | undefined> {
    try {
      return await this.openPair(compiler, INTERNAL);
    } catch (error) {
      if (isUnusable(error)) return undefined;
      throw error;
    }
  }

  /** Ends a compiler's workers, so that its files can be replaced. Its pairs cannot be used afterwards. */
  async closeCompiler(compiler: Compiler): Promise<void> {
    this.controls.delete(compiler);
    // A library that was copied away from its validator has workers under the copy's name.
    if (compiler.engine === 'library') await (await compiler.library()).workers.close();
    if (compiler.layout.library) await this.host().closeWorkersOf(compiler.layout.library);
  }

  /** Ends whatever still runs, and removes every temporary file. */
  async close(): Promise<void> {
    this.stopper.abort();
    await Promise.allSettled(this.starts.values());
    if (this.starts.size > 0) await this.host().close();
  }
}
