import type { FlagNames } from '../flags.js';

/** One value of a record, with offsets and indices resolved to what they stand for. */
export interface Field {
  /** As in DXC's headers. A field of a record that this one refers to has a path: `Node.Outputs[1].MaxRecords`. */
  name: string;
  value: string;
  /** What `value` was made from, for a field that is one number. */
  number?: number;
  /** Says more than `value`, and is not compared. */
  detail?: string;
  /** For flags of which each has a cause of its own. */
  flags?: { value: bigint; names: FlagNames };
  /** The table that the value comes from, counts, or goes with. */
  refersTo?: string;
  /** Fields that are pieces of one thing share this name for it. */
  pieceOf?: string;
}

export interface PartRecord {
  /** What tells it from the table's other records, such as a function's name. */
  label?: string;
  fields: Field[];
}

export interface Table {
  name: string;
  /** Its place in the part. */
  offset: number;
  bytes: number;
  /** Absent for a pool of strings, indices or bytes. */
  count?: number;
  stride?: number;
  /** Absent where the content shows in the fields that refer to it. */
  records?: PartRecord[];
}

export interface DecodedPart {
  tables: Table[];
  /** Why reading stopped early. The tables are those before that point. */
  damage?: string;
}

/** Thrown inside a decoder, and turned into `damage`. */
export class Damage extends Error {}

/** Keeps the tables that `read` has added, also when it meets damage. */
export function decodeWith(read: (tables: Table[]) => void): DecodedPart {
  const tables: Table[] = [];
  try {
    read(tables);
    return { tables };
  } catch (error) {
    if (!(error instanceof Damage)) throw error;
    return { tables, damage: error.message };
  }
}

/** Reads a part from front to back, never past its end. */
export class Cursor {
  constructor(
    private readonly bytes: Buffer,
    public offset = 0,
  ) {}

  take(count: number, what: string): Buffer {
    if (this.offset + count > this.bytes.length) throw new Damage(`${what} would run past its end`);
    this.offset += count;
    return this.bytes.subarray(this.offset - count, this.offset);
  }

  word(what: string): number {
    return this.take(4, what).readUInt32LE();
  }

  rows(count: number, stride: number, what: string): Buffer[] {
    if (count > 0 && stride === 0) throw new Damage(`${what} would have records of no size`);
    const all = this.take(count * stride, what);
    return Array.from({ length: count }, (_, index) => all.subarray(index * stride, (index + 1) * stride));
  }
}

const LONGEST_STRING = 4096;

/** The string at an offset in a pool. Control characters, with which mangled names begin, are escaped. */
export function stringAt(pool: Buffer, offset: number): string {
  if (offset >= pool.length) return `(offset ${offset}, outside the strings)`;
  const rest = pool.subarray(offset, offset + LONGEST_STRING);
  const end = rest.indexOf(0);
  return JSON.stringify(rest.toString('utf8', 0, end < 0 ? rest.length : end));
}

/** `count` numbers from a pool of 32-bit ones; undefined when they are not all inside it. */
export function wordsAt(pool: Buffer, index: number, count: number): number[] | undefined {
  if (4 * (index + count) > pool.length) return undefined;
  return Array.from({ length: count }, (_, place) => pool.readUInt32LE(4 * (index + place)));
}

export const listOf = (items: readonly (string | number)[]): string => (items.length > 0 ? items.join(', ') : 'none');
