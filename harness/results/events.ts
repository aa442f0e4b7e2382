import type { Cell, CompilerRecord, PairRecord } from './schema.js';

/** What a run tells its listeners, in order: its compilers and pairs, how many cells it planned, then each cell. */
export type RunEvent =
  | { type: 'note'; text: string }
  | { type: 'compiler'; compiler: CompilerRecord }
  | { type: 'pair'; pair: PairRecord }
  | { type: 'planned'; cells: number }
  | { type: 'cell'; cell: Cell };

export type RunListener = (event: RunEvent) => void;
