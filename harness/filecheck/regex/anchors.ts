import { NEWLINE, byteSet, type Anchor } from './syntax.js';

const WORD_BYTES = byteSet((byte) => /\w/.test(String.fromCharCode(byte)));

function isWordByte(text: string, position: number): boolean {
  return position >= 0 && position < text.length && WORD_BYTES[text.charCodeAt(position)] === 1;
}

/** The ends of the searched text count as the ends of a line. */
export function anchorHolds(anchor: Anchor, text: string, position: number): boolean {
  switch (anchor) {
    case 'line-start':
      return position === 0 || text.charCodeAt(position - 1) === NEWLINE;
    case 'line-end':
      return position === text.length || text.charCodeAt(position) === NEWLINE;
    case 'word-start':
      return isWordByte(text, position) && !isWordByte(text, position - 1);
    case 'word-end':
      return isWordByte(text, position - 1) && !isWordByte(text, position);
  }
}
