import { decodeText, isUtf16 } from '../../support/text.js';
import { READER_LIMITS, pastLimit } from '../limits.js';

export const ARRAY_EXTENSIONS = new Set('.h .hh .hpp .hxx .inc .inl .ipp .c .cc .cpp .cxx'.split(' '));

export interface ByteArray {
  variable: string;
  line: number;
  bytes: Buffer;
}

const numbers = (text: string): string =>
  [...text]
    .map((letter) => `(?:0x${letter.charCodeAt(0).toString(16)}|${letter.charCodeAt(0)}|'${letter}')u?`)
    .join('\\s*,\\s*');
/** The magic number of a container, as bytes or as one word, or that of a ShaderMake blob. */
const START = new RegExp(`\\{\\s*(?:${numbers('DXBC')}|${numbers('NVSP')}|(0x43425844))`, 'gi');
/** A comment may show the bytes as text, and so hold a brace. An array of `char` has negative numbers. */
const ELEMENT = /\/\/.*|\/\*[^]*?(?:\*\/|$)|'(.)'|(-?)\b(0x[\da-f]+|\d+)|(\})/gi;
const DECLARATOR = /\b(\w+)\s*(?:\[[^[\]]*\]\s*)?=?[\s{]*$/;
/** The header of a container alone has this many. Fewer are a constant in code that reads containers. */
const FEWEST_BYTES = 32;

/** The elements from `start` to the closing brace, each of `width` bytes. */
function readElements(text: string, start: number, width: 1 | 4): { bytes: Buffer; end: number } {
  let bytes = Buffer.alloc(2 * FEWEST_BYTES);
  let length = 0;
  ELEMENT.lastIndex = start;
  for (let match; (match = ELEMENT.exec(text));) {
    const [, letter, sign, digits, brace] = match;
    if (brace) return { bytes: bytes.subarray(0, length), end: match.index };
    if (letter === undefined && digits === undefined) continue;
    if (length >= READER_LIMITS.arrayBytes) throw pastLimit('arrayBytes');
    if (length === bytes.length) bytes = Buffer.concat([bytes], 2 * length);
    const value = letter?.charCodeAt(0) ?? (sign ? -Number(digits) : Number(digits));
    for (let byte = 0; byte < width; byte++) bytes[length++] = value >> (8 * byte);
  }
  return { bytes: bytes.subarray(0, length), end: text.length };
}

/** The arrays that hold a compiled shader, as `dxc -Fh`, `xxd -i` and their like write them. Throws ReadError past a limit. */
export function byteArraysIn(file: Buffer): ByteArray[] {
  const text = isUtf16(file) ? decodeText(file) : file.toString('latin1');
  const arrays: ByteArray[] = [];
  let [line, counted] = [1, 0];
  START.lastIndex = 0;
  for (let start; (start = START.exec(text));) {
    const { index, 1: asWord } = start;
    const { bytes, end } = readElements(text, index, asWord ? 4 : 1);
    START.lastIndex = end;
    if (bytes.length < FEWEST_BYTES) continue;
    if (arrays.length === READER_LIMITS.arrays) throw pastLimit('arrays');
    for (; counted < index; counted++) if (text[counted] === '\n') line++;
    const variable = DECLARATOR.exec(text.slice(Math.max(0, index - 300), index))?.[1] ?? 'array';
    arrays.push({ variable, line, bytes });
  }
  return arrays;
}
