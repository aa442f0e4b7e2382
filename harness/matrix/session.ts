import { availableParallelism } from 'node:os';
import { openStore, type Store } from '../fetch/store.js';
import { Host } from '../host/host.js';
import { NATIVE_PLATFORM } from '../host/platform.js';
import { WorkerCrash } from '../host/worker-process.js';
import { selectValidators, type ValidatorChoice } from '../manifest/select.js';
import type { RunListener } from '../results/events.js';
import type { PairRecord } from '../results/schema.js';
import { UnavailableError } from '../support/errors.js';
import { remember } from '../support/once.js';
import type { Compiler, Engine } from '../toolchain/compiler.js';
import { chooseCompiler, defaultCompiler, type CompilerChoice } from '../toolchain/find-compiler.js';
import { Pair } from '../toolchain/pair.js';
import { UnprovedError } from '../toolchain/proof.js';
import { INTERNAL, hasCurrent, nameValidators, type NamedValidator } from '../toolchain/validator.js';
import { FileHashes } from './file-hashes.js';
import { DEFAULT_TIMEOUT_SECONDS, type PairOptions } from './options.js';
import { compilerRecord, failedRecord, provedRecord } from './records.js';

/** A pair that was asked for. It can run only if it was proved. */
export interface Slot {
  record: PairRecord;
  pair?: Pair;
}

/** The compilers and pairs of one run. Making one only checks what was asked for; `open` fetches and proves. */
export class Session {
  readonly store: Store;
  readonly signal: AbortSignal;
  readonly jobs: number;
  readonly timeoutSeconds: number;
  readonly listener: RunListener;
  readonly compilerChoices: CompilerChoice[];
  readonly compilers: Compiler[] = [];
  readonly slots: Slot[] = [];
  readonly fileHashes = new FileHashes();
  private readonly validatorChoices: ValidatorChoice[];
  private readonly controls = new Map<Compiler, Promise<Pair>>();
  private readonly stopper = new AbortController();
  private readonly starts = new Map<CompilerChoice, Promise<Compiler>>();
  private host?: Host;

  constructor(private readonly options: PairOptions) {
    this.signal = AbortSignal.any([this.stopper.signal, ...(options.signal ? [options.signal] : [])]);
    this.store = openStore(options, { signal: this.signal, onProgress: options.onProgress });
    this.jobs = options.jobs ?? availableParallelism();
    this.timeoutSeconds = options.timeoutSeconds ?? DEFAULT_TIMEOUT_SECONDS;
    this.listener = options.listener ?? (() => undefined);
    const { manifest } = this.store;
    this.validatorChoices = selectValidators(manifest, options.validators ?? []);
    const named = [...new Set(options.compilers)].map((selector) => chooseCompiler(manifest, selector));
    this.compilerChoices = named.length > 0 ? named : [defaultCompiler(manifest, this.note)];
  }

  readonly note = (text: string): void => this.listener({ type: 'note', text });

  /**
   * Starts the compilers that need neither a download nor Wine, while the input is still being read and may yet be
   * refused. It reports nothing: `open`, given the same engine, takes them up with their faults.
   */
  warmUp(preferred?: Engine): void {
    for (const choice of this.compilerChoices) {
      if (choice.layout?.platform === NATIVE_PLATFORM)
        this.start(this.openHost(), choice, preferred).catch(() => undefined);
    }
  }

  /** `isWanted` can leave pairs out before anything is fetched for them. */
  async open(
    preferred?: Engine,
    isWanted: (compiler: string, validator: string) => boolean = () => true,
  ): Promise<void> {
    const host = this.openHost();
    const validators = await nameValidators(this.store, this.validatorChoices);
    for (const choice of this.compilerChoices) {
      const opened = await this.openCompiler(host, choice, preferred).catch(this.keepExpected);
      const compiler = opened instanceof Error ? undefined : opened;
      const name = compiler?.name ?? choice.name;
      const isAbsentCurrent = ({ choice }: NamedValidator): boolean =>
        choice.kind === 'current' && choice.optional && !(compiler && hasCurrent(compiler));
      const wanted = validators.filter((named) => !isAbsentCurrent(named) && isWanted(name, named.name));
      const slots = wanted.map(async (named): Promise<Slot> => {
        const pair = compiler ? await this.openPair(compiler, named).catch(this.keepExpected) : opened;
        return pair instanceof Pair
          ? { record: provedRecord(pair), pair }
          : { record: failedRecord(name, named, pair) };
      });
      for (const slot of await Promise.all(slots)) {
        this.slots.push(slot);
        this.listener({ type: 'pair', pair: slot.record });
      }
    }
  }

  /** The compiler with its internal validator, whether or not that pair was asked for. */
  async control(compiler: Compiler): Promise<Pair | undefined> {
    const pair = await this.openPair(compiler, INTERNAL).catch(this.keepExpected);
    return pair instanceof Pair ? pair : undefined;
  }

  /** Ends whatever still runs, and removes every temporary file. */
  async close(): Promise<void> {
    this.stopper.abort();
    await Promise.allSettled(this.starts.values());
    await this.host?.close();
  }

  private openHost(): Host {
    const { store, jobs, signal, note } = this;
    return (this.host ??= new Host({ store, jobs, signal, note }));
  }

  private start(host: Host, choice: CompilerChoice, preferred?: Engine): Promise<Compiler> {
    const { via } = this.options;
    return remember(this.starts, choice, () => choice.open(host, via && via !== 'host' ? 'executable' : preferred));
  }

  private async openCompiler(host: Host, choice: CompilerChoice, preferred?: Engine): Promise<Compiler> {
    const opened = await this.start(host, choice, preferred);
    // Two forms of one release, say. Results tell compilers apart by name alone.
    const isTaken = (name: string): boolean => this.slots.some(({ record }) => record.compiler === name);
    let { name } = opened;
    for (let count = 2; isTaken(name); count++) name = `${opened.name} (${count})`;
    const compiler = { ...opened, name };
    this.compilers.push(compiler);
    this.listener({ type: 'compiler', compiler: compilerRecord(compiler) });
    return compiler;
  }

  private openPair(compiler: Compiler, named: NamedValidator): Promise<Pair> {
    if (named.choice.kind !== 'internal') return Pair.open(compiler, named, this.options.via);
    return remember(this.controls, compiler, () => Pair.open(compiler, INTERNAL));
  }

  /** These leave a pair out and let the run go on. Any other error ends the run. */
  private readonly keepExpected = (error: unknown): Error => {
    if (this.signal.aborted) return new Error('The run was interrupted before this pair was ready.');
    if (error instanceof UnavailableError || error instanceof UnprovedError || error instanceof WorkerCrash)
      return error;
    throw error;
  };
}
