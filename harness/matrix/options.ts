import type { SessionOptions } from '../check/session.js';
import type { RunListener } from '../results/events.js';
import type { CellName } from '../results/schema.js';
import type { Shard } from '../results/shard.js';

/** ShaderMake's default too. */
export const DEFAULT_SHADER_MODEL = '6_5';
export const DEFAULT_MIN_VALIDATED = 50;

/** Which compilers and validators, and how they run. */
export interface PairOptions extends SessionOptions {
  /** As `--dxc` takes them. Default: `$DXC`, then PATH, then a pinned compiler. */
  compilers?: readonly string[];
  /** Selectors such as `1.7`. Default: `internal`, `current` where there is one, and the default releases. */
  validators?: readonly string[];
  listener?: RunListener;
}

export interface MatrixOptions extends PairOptions {
  /** Only the tests whose names match. */
  filter?: RegExp;
  /** Only these cells, as for `--rerun-failed`. */
  only?: readonly CellName[];
  shard?: Shard;
  /** A known-failures file, in place of those at the suites' roots. */
  known?: string;
  /** Add today's breaks to the known-failures file, and count them as known. */
  accept?: boolean;
  allowMissing?: boolean;
  /** False skips the search for the bytes that a validator expected of a part. Default: true. */
  explain?: boolean;
  /** The words that start this tool, for the commands that reproduce a failure. */
  launcher?: readonly string[];
}

export interface RunOptions extends MatrixOptions {
  /** Folders or files of lit tests, or `upstream`. Default: the shipped suite. */
  suites?: readonly string[];
}

export interface SweepOptions extends MatrixOptions {
  paths: readonly string[];
  includeFolders?: readonly string[];
  defines?: readonly string[];
  /** For shaders that name only their stage, as `6_5`. */
  shaderModel?: string;
  /** Options for every compile, as they would be typed after `dxc`. */
  dxcArgs?: string;
  /** Also compiles each shader under other shader models and options. */
  vary?: boolean;
  /** Default: true. */
  reuse?: boolean;
  /** The share of the shaders, in percent, that must reach each validator. Default: 50. */
  minValidated?: number;
}
