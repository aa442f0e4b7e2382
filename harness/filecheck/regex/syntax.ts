/** 256 flags, one for each byte. All text here is a byte string: one character for each byte. */
export type ByteSet = Uint8Array;

export type Anchor = 'line-start' | 'line-end' | 'word-start' | 'word-end';

/** `size` is the room that a term takes once its bounds are written out, counted as DXC's regex library does. */
export type Term = { size: number } & (
  | { kind: 'byte'; bytes: ByteSet; literal?: string }
  | { kind: 'anchor'; anchor: Anchor }
  | { kind: 'group'; index: number; body: Term[] }
  | { kind: 'choice'; branches: Term[][] }
  | { kind: 'loop'; body: Term[]; mayBeSkipped: boolean }
  | { kind: 'back-reference'; index: number; body: Term[] }
);

export interface Syntax {
  terms: Term[];
  groupCount: number;
  /** How often `^` and `$` are written. */
  lineStarts: number;
  lineEnds: number;
  hasBackReference: boolean;
  /** Letters and digits that follow a backslash, such as `d` in `\d`. None of them is special. */
  idleEscapes: string[];
}

/** The regex is not valid. */
export class RegexSyntaxError extends Error {}

/** The regex is valid, but past one of this tool's limits. */
export class RegexLimitError extends Error {}

export const NEWLINE = 10;

export function sizeOf(terms: readonly Term[]): number {
  return terms.reduce((total, term) => total + term.size, 0);
}

/** Whether there is a `|`, a `?` or a bound that leaves a choice. */
export function hasChoice(terms: readonly Term[]): boolean {
  return terms.some((term) => term.kind === 'choice' || ('body' in term && hasChoice(term.body)));
}

export function byteSet(includes: (byte: number) => boolean): ByteSet {
  return new Uint8Array(256).map((_, byte) => Number(includes(byte)));
}

export function escapeRegex(text: string): string {
  return text.replace(/[()^$|*+?.[\]\\{}]/g, '\\$&');
}
