/** The bytes are not a well-formed LLVM bitstream. */
export class BitstreamError extends Error {}

export type BitstreamEntry =
  | { kind: 'record'; code: number; operands: number[] }
  /** Its entries are read only if they are asked for: blocks state their length, so skipping one is free. */
  | { kind: 'block'; id: number; entries: () => Iterable<BitstreamEntry> };

type Scalar = { kind: 'literal'; value: number } | { kind: 'fixed' | 'variable'; width: number } | { kind: 'char6' };
type Field = Scalar | { kind: 'array' } | { kind: 'blob' };
type Abbreviation = readonly Field[];
/** The abbreviations with which every block of an id starts. */
type BlockInfo = Map<number, Abbreviation[]>;

const MAGIC = Buffer.from([0x42, 0x43, 0xc0, 0xde]);
const END_BLOCK = 0;
const ENTER_BLOCK = 1;
const DEFINE_ABBREVIATION = 2;
const PLAIN_RECORD = 3;
const FIRST_ABBREVIATION = 4;
const BLOCK_INFO = 0;
const SET_BLOCK_ID = 1;
const CHAR6 = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789._';
// Real files stay far below these. They keep the work in step with the size of a damaged one.
const MOST_FIELDS = 64;
const MOST_ABBREVIATIONS = 256;
const MOST_OPERANDS = 1 << 24;

class Bits {
  private position = 0;

  constructor(private readonly bytes: Uint8Array) {}

  private get remaining(): number {
    return this.bytes.length * 8 - this.position;
  }

  fixed(width: number): number {
    if (width > this.remaining) throw new BitstreamError('it ends early');
    let value = 0;
    for (let done = 0; done < width;) {
      const shift = this.position % 8;
      const taken = Math.min(8 - shift, width - done);
      value += (((this.bytes[Math.floor(this.position / 8)] ?? 0) >> shift) & ((1 << taken) - 1)) * 2 ** done;
      this.position += taken;
      done += taken;
    }
    return value;
  }

  /** Values above 2^53 lose their low bits. */
  variable(width: number): number {
    const more = 2 ** (width - 1);
    for (let value = 0, scale = 1; scale < 2 ** 64; scale *= more) {
      const chunk = this.fixed(width);
      value += (chunk % more) * scale;
      if (chunk < more) return value;
    }
    throw new BitstreamError('a number has more than 64 bits');
  }

  /** The length of a list, each of whose items takes at least a bit. */
  count(width: number, most = MOST_OPERANDS): number {
    const count = this.variable(width);
    if (count > Math.min(most, this.remaining)) throw new BitstreamError('a list is too long');
    return count;
  }

  align(): void {
    this.position = Math.ceil(this.position / 32) * 32;
  }

  /** Takes whole 32-bit words, from a position that is aligned. */
  words(count: number): Bits {
    if (count * 32 > this.remaining) throw new BitstreamError('a block runs past the end');
    const start = this.position / 8;
    this.position += count * 32;
    return new Bits(this.bytes.subarray(start, start + count * 4));
  }
}

function readField(bits: Bits): Field {
  if (bits.fixed(1)) return { kind: 'literal', value: bits.variable(8) };
  const kind = ([undefined, 'fixed', 'variable', 'array', 'char6', 'blob'] as const)[bits.fixed(3)];
  if (!kind) throw new BitstreamError('an abbreviation has an unknown encoding');
  if (kind !== 'fixed' && kind !== 'variable') return { kind };
  const width = bits.variable(5);
  if (width > 64) throw new BitstreamError('a field has more than 64 bits');
  return width === 0 ? { kind: 'literal', value: 0 } : { kind, width };
}

function addAbbreviation(bits: Bits, abbreviations: Abbreviation[] | undefined): void {
  if (!abbreviations || abbreviations.length >= MOST_ABBREVIATIONS) throw new BitstreamError('a stray abbreviation');
  abbreviations.push(Array.from({ length: bits.count(5, MOST_FIELDS) }, () => readField(bits)));
}

function readScalar(bits: Bits, field: Scalar): number {
  if (field.kind === 'literal') return field.value;
  return field.kind === 'char6' ? CHAR6.charCodeAt(bits.fixed(6)) : bits[field.kind](field.width);
}

function readAbbreviatedRecord(bits: Bits, abbreviation: Abbreviation | undefined): number[] {
  if (!abbreviation) throw new BitstreamError('a record uses an unknown abbreviation');
  const values: number[] = [];
  for (const [index, field] of abbreviation.entries()) {
    // DXIL is LLVM 3.7, whose modules hold no blob.
    if (field.kind === 'blob') throw new BitstreamError('a record holds a blob');
    if (field.kind === 'array') {
      const item = abbreviation[index + 1];
      if (!item || item.kind === 'array' || item.kind === 'blob' || item.kind === 'literal') {
        throw new BitstreamError('an array has no type');
      }
      for (let left = bits.count(6); left > 0; left--) values.push(readScalar(bits, item));
      break;
    }
    values.push(readScalar(bits, field));
  }
  return values;
}

function readPlainRecord(bits: Bits): number[] {
  const values = [bits.variable(6)];
  for (let left = bits.count(6); left > 0; left--) values.push(bits.variable(6));
  return values;
}

function readBlockInfo(bits: Bits, width: number, info: BlockInfo): void {
  let abbreviations: Abbreviation[] | undefined;
  for (let id = bits.fixed(width); id !== END_BLOCK; id = bits.fixed(width)) {
    if (id === DEFINE_ABBREVIATION) addAbbreviation(bits, abbreviations);
    else if (id !== PLAIN_RECORD) throw new BitstreamError('the block of abbreviations holds something else');
    else {
      const [code, blockId = 0] = readPlainRecord(bits);
      if (code === SET_BLOCK_ID) info.set(blockId, (abbreviations = info.get(blockId) ?? []));
    }
  }
}

function enterBlock(bits: Bits, info: BlockInfo): BitstreamEntry {
  const id = bits.variable(8);
  const width = bits.variable(4);
  if (width < 2 || width > 32) throw new BitstreamError('a block has an impossible width');
  bits.align();
  const content = bits.words(bits.fixed(32));
  if (id !== BLOCK_INFO) return { kind: 'block', id, entries: () => readBlock(content, id, width, info) };
  readBlockInfo(content, width, info);
  return { kind: 'block', id, entries: () => [] };
}

function* readBlock(bits: Bits, blockId: number, width: number, info: BlockInfo): Generator<BitstreamEntry> {
  const abbreviations = [...(info.get(blockId) ?? [])];
  for (let id = bits.fixed(width); id !== END_BLOCK; id = bits.fixed(width)) {
    if (id === ENTER_BLOCK) yield enterBlock(bits, info);
    else if (id === DEFINE_ABBREVIATION) addAbbreviation(bits, abbreviations);
    else {
      const values =
        id === PLAIN_RECORD
          ? readPlainRecord(bits)
          : readAbbreviatedRecord(bits, abbreviations[id - FIRST_ABBREVIATION]);
      yield { kind: 'record', code: values[0] ?? 0, operands: values.slice(1) };
    }
  }
}

/** The first block of an LLVM bitstream, which in DXIL is the module. Reading it may throw a BitstreamError. */
export function readBitstream(bytes: Uint8Array): BitstreamEntry {
  if (!MAGIC.equals(bytes.subarray(0, MAGIC.length))) throw new BitstreamError('it is not LLVM bitcode');
  const bits = new Bits(bytes.subarray(MAGIC.length));
  if (bits.fixed(2) !== ENTER_BLOCK) throw new BitstreamError('it does not start with a block');
  return enterBlock(bits, new Map());
}
