import type { Cell } from '../results/schema.js';
import type { Compiler, Engine } from '../toolchain/compiler.js';
import type { Pair } from '../toolchain/pair.js';

export interface Test {
  name: string;
  file: string;
  line?: number;
  /** It is another way to compile a test, and is not counted as one. */
  variation?: string;
}

/** A cell, less what follows from its test and pair. */
export type CellResult = Omit<Cell, 'compiler' | 'validator' | 'test'>;

/** A folder that was asked for, and what the names of its tests begin with. */
export interface Root {
  folder: string;
  prefix: string;
}

/** What the matrix runs: lit suites, or the shaders of a sweep. */
export interface Workload<Item extends Test> {
  command: 'run' | 'sweep';
  /** The suites or paths, for people. */
  names: string[];
  roots: Root[];
  /** What was asked for, as absolute paths. */
  paths: string[];
  isShipped?: boolean;
  /** The options that change what is compiled, as they would be typed. */
  options?: string[];
  minValidated?: number;
  /** Sorted, and alike on every machine. */
  tests: Item[];
  includes?: string[];
  engine?: Engine;
  /** The pairs of a test share work, so they run one after another. */
  sharesWork: boolean;
  appliesTo(test: Item, validator: string): boolean;
  /** Gives the function that runs this test on the pairs of one compiler. What they share lives as long as it does. */
  examine(test: Item, compiler: Compiler): (pair: Pair) => Promise<CellResult>;
  /** The command and the arguments that choose these tests and that validator again. */
  selectionWords(validator: string): string[];
  /** Notes what the tests of every shard read, so that shards can tell whether they had the same sources. */
  noteAllInputs(): void;
  /** False for a cell that is left out of the results. */
  isResult?(cell: Cell): boolean;
  finish?(): Promise<void>;
}
