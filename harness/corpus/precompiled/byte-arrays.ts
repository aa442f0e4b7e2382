import { decodeText, isUtf16 } from '../../support/text.js';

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
const ELEMENT = /\/\/.*|\/\*[^]*?\*\/|'(.)'|\b(0x[\da-f]+|\d+)/gi;
/** The header of a container alone has this many. Fewer are a constant in code that reads containers. */
const FEWEST_BYTES = 32;

/** The arrays that hold a compiled shader, as `dxc -Fh`, `xxd -i` and their like write them. */
export function byteArraysIn(file: Buffer): ByteArray[] {
  const text = isUtf16(file) ? decodeText(file) : file.toString('latin1');
  const arrays: ByteArray[] = [];
  let [line, counted] = [1, 0];
  for (const { index, 1: asWord } of text.matchAll(START)) {
    const end = text.indexOf('}', index);
    if (index < counted) continue;
    const values = [...text.slice(index, end < 0 ? undefined : end).matchAll(ELEMENT)].flatMap(([, letter, number]) =>
      letter ? letter.charCodeAt(0) : number ? Number(number) : [],
    );
    const bytes = asWord ? Buffer.from(Uint32Array.from(values).buffer) : Buffer.from(values);
    const head = text.slice(Math.max(0, index - 300), index);
    const variable = /(\w+)\s*(?:\[[^\]]*\]\s*)?=?[\s{]*$/.exec(head)?.[1] ?? 'array';
    for (; counted < index; counted++) if (text[counted] === '\n') line++;
    if (bytes.length >= FEWEST_BYTES) arrays.push({ variable, line, bytes });
    for (; counted < (end < 0 ? text.length : end); counted++) if (text[counted] === '\n') line++;
  }
  return arrays;
}
