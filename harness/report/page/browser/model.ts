/** How a cell is drawn and filtered. */
export type Look =
  'validated' | 'unvalidated' | 'stale' | 'failed' | 'expected' | 'unsupported' | 'not-reached' | 'undecided';

/** What any number of cells have in common. Numbers in `texts` index `PageData.texts`. */
export interface Entry {
  look: Look;
  /** The word in the table. */
  word: string;
  /** What the status means, as a sentence. */
  meaning: string;
  change?: string;
  /** The ids of its causes. */
  causes?: string[];
  /** The choices of the filter, beside its look and its change, that show it. */
  tags?: ('warnings' | 'assumed' | 'undecided')[];
  texts: Partial<Record<TextName, number>>;
}

export type TextName =
  | 'source'
  | 'message'
  | 'cause'
  | 'explanation'
  | 'hint'
  | 'assumed'
  | 'reason'
  | 'since'
  | 'place'
  | 'reproduce'
  | 'command'
  | 'output'
  | 'otherBreaks'
  | 'warnings';

export interface Column {
  compiler: string;
  /** The compiler's name with its note. */
  compilerLabel: string;
  validator: string;
  library?: string;
}

/** All that the page's script knows. */
export interface PageData {
  /** The pairs that have cells. */
  columns: Column[];
  /** A test's name, and for each column an index into `entries`, or -1 where it did not run. */
  rows: [test: string, entries: number[]][];
  entries: Entry[];
  texts: string[];
}
