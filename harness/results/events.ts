import type { Cell, PairRecord } from './schema.js';

/** What a run tells its listeners, in order: its pairs, how many cells it planned, then each cell as it ends. */
export type RunEvent =
  | { type: 'note'; text: string }
  | { type: 'pair'; pair: PairRecord }
  | { type: 'planned'; cells: number }
  | { type: 'cell'; cell: Cell };

export type RunListener = (event: RunEvent) => void;
