import { Session, isUnusable } from '../check/session.js';
import { NATIVE_PLATFORM } from '../host/platform.js';
import { selectValidators, type ValidatorChoice } from '../manifest/select.js';
import type { RunListener } from '../results/events.js';
import type { PairRecord } from '../results/schema.js';
import { once, remember } from '../support/once.js';
import type { Compiler, Engine } from '../toolchain/compiler.js';
import { chooseCompiler, defaultCompiler, type CompilerChoice } from '../toolchain/find-compiler.js';
import { Pair } from '../toolchain/pair.js';
import { hasCurrent, isAtHand, nameValidators, type NamedValidator } from '../toolchain/validator.js';
import { FileHashes } from './file-hashes.js';
import { Inputs } from './inputs.js';
import type { PairOptions } from './options.js';
import { compilerRecord, failedRecord, provedRecord } from './records.js';

/** A pair that was asked for. It can run only if it was proved. */
export interface Slot {
  record: PairRecord;
  pair?: Pair;
}

/** The compilers and pairs of one run. Making one only checks what was asked for; `open` fetches and proves. */
export class MatrixSession extends Session {
  readonly listener: RunListener;
  readonly compilerChoices: CompilerChoice[];
  readonly compilers: Compiler[] = [];
  readonly slots: Slot[] = [];
  readonly fileHashes = new FileHashes();
  readonly inputs = new Inputs(this.fileHashes);
  private readonly validatorChoices: ValidatorChoice[];
  private readonly validators = once(() => nameValidators(this.store, this.validatorChoices));
  private readonly pairs = new Map<Compiler, Map<NamedValidator, Promise<Pair>>>();

  constructor(options: PairOptions) {
    super(options, (text) => options.listener?.({ type: 'note', text }));
    this.listener = options.listener ?? (() => undefined);
    const { manifest } = this.store;
    this.validatorChoices = selectValidators(manifest, options.validators ?? []);
    const named = [...new Set(options.compilers)].map((selector) => chooseCompiler(manifest, selector));
    this.compilerChoices = named.length > 0 ? named : [defaultCompiler(manifest, this.note)];
  }

  /**
   * Starts and proves what needs neither a download nor Wine, while the input is still being read and may yet be
   * refused. It reports nothing: `open`, given the same engine, takes them up with their faults.
   */
  warmUp(preferred?: Engine): void {
    for (const choice of this.compilerChoices) {
      if (choice.layout?.platform === NATIVE_PLATFORM) this.proveAtHand(choice, preferred).catch(() => undefined);
    }
  }

  /** `isWanted` can leave pairs out before anything is fetched for them. */
  async open(
    preferred?: Engine,
    isWanted: (compiler: string, validator: string) => boolean = () => true,
  ): Promise<void> {
    const validators = await this.validators();
    for (const choice of this.compilerChoices) {
      const opened = await this.addCompiler(choice, preferred).catch(this.keepExpected);
      const compiler = opened instanceof Error ? undefined : opened;
      const name = compiler?.name ?? choice.name;
      const isAbsentCurrent = ({ choice }: NamedValidator): boolean =>
        choice.kind === 'current' && choice.optional && !(compiler && hasCurrent(compiler));
      const wanted = validators.filter((named) => !isAbsentCurrent(named) && isWanted(name, named.name));
      const slots = wanted.map(async (named): Promise<Slot> => {
        const pair = compiler ? await this.pairOf(compiler, named).catch(this.keepExpected) : opened;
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

  private async proveAtHand(choice: CompilerChoice, preferred?: Engine): Promise<void> {
    const [compiler, validators] = await Promise.all([this.openCompiler(choice, preferred), this.validators()]);
    const prove = async (named: NamedValidator): Promise<unknown> =>
      (await isAtHand(compiler, named)) && this.pairOf(compiler, named);
    await Promise.all(validators.map(prove));
  }

  private pairOf(compiler: Compiler, named: NamedValidator): Promise<Pair> {
    const pairs = remember(this.pairs, compiler, () => new Map<NamedValidator, Promise<Pair>>());
    return remember(pairs, named, () => this.openPair(compiler, named));
  }

  private async addCompiler(choice: CompilerChoice, preferred?: Engine): Promise<Compiler> {
    const opened = await this.openCompiler(choice, preferred);
    // Two forms of one release, say. Results tell compilers apart by name alone.
    const isTaken = (name: string): boolean => this.slots.some(({ record }) => record.compiler === name);
    let { name } = opened;
    for (let count = 2; isTaken(name); count++) name = `${opened.name} (${count})`;
    const compiler = name === opened.name ? opened : { ...opened, name };
    this.compilers.push(compiler);
    this.listener({ type: 'compiler', compiler: compilerRecord(compiler) });
    return compiler;
  }

  /** These leave a pair out and let the run go on. Any other error ends the run. */
  private readonly keepExpected = (error: unknown): Error => {
    if (this.signal.aborted) return new Error('The run was interrupted before this pair was ready.');
    if (isUnusable(error)) return error;
    throw error;
  };
}
