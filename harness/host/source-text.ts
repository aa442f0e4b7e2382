import { isUtf8 } from 'node:buffer';
import { decodeText, isUtf16 } from '../support/text.js';

/** A source file as UTF-8 with no byte-order mark, however it was saved. */
export function asUtf8(bytes: Buffer): Buffer {
  const isPlain = bytes[0] !== 0xef && !isUtf16(bytes) && isUtf8(bytes);
  return isPlain ? bytes : Buffer.from(decodeText(bytes));
}
