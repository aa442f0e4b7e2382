import { plural } from '../../support/text.js';
import { hex } from '../flags.js';
import { Cursor, Damage, decodeWith, listOf, stringAt, wordsAt } from './decoded.js';
import type { DecodedPart, Field, PartRecord, Table } from './decoded.js';
import { FEATURE_BYTES, featuresField } from './feature-info.js';
import { valueOf } from './layout.js';
import { ATTRIBUTE_TABLES, POOLS, RECORD_LAYOUTS, ROOT_TABLES } from './runtime-data-records.js';
import type { RecordMember } from './runtime-data-records.js';
import { sectionsOf } from './runtime-data-sections.js';

const NO_REFERENCE = 0xffffffff;
const SECTION_HEADER_BYTES = 8;
const EMPTY = Buffer.alloc(0);

/** References can share what they refer to, so a small damaged part could stand for a huge one. */
const MOST_VALUES = 2_000_000;

function sizeOf(member: RecordMember): number {
  if (member.type === 'number') return member.bytes;
  if (member.type === 'features') return FEATURE_BYTES;
  // Raw bytes are given by an offset and a size.
  return member.type === 'bytes' ? 8 : 4;
}

const isPool = (name: string): boolean => Object.values<string>(POOLS).includes(name);

const within = (path: string, fields: Field[]): Field[] =>
  fields.map((field) => ({ ...field, name: `${path}.${field.name}` }));

/** Reads records, following their references into the pools and the other tables. */
class RecordReader {
  readonly pools = new Map<string, Buffer>();
  readonly rows = new Map<string, Buffer[]>();
  private values = 0;

  record(table: string, row: Buffer): PartRecord {
    const word = (index: number): number => wordsAt(row, index, 1)?.[0] ?? 0;
    const fields: Field[][] = [];
    let offset = 0;
    for (const member of RECORD_LAYOUTS[table]?.(word) ?? []) {
      const bytes = row.subarray(offset, (offset += sizeOf(member)));
      if (offset > row.length) break;
      if (member.name) fields.push(this.fields(member, bytes));
    }
    const all = fields.flat();
    return { label: valueOf(all, 'UnmangledName') ?? valueOf(all, 'Name'), fields: all };
  }

  spend(values: number): void {
    this.values += values;
    if (this.values > MOST_VALUES) throw new Damage('it holds too many values');
  }

  private fields(member: RecordMember, bytes: Buffer): Field[] {
    this.spend(1);
    const { name } = member;
    const number = bytes.readUIntLE(0, Math.min(bytes.length, 4));
    switch (member.type) {
      case 'number':
        return [{ name, value: (member.format ?? String)(number), refersTo: member.goesWith }];
      case 'features':
        return [featuresField(name, bytes)];
      case 'string':
        return [{ name, value: this.string(number) }];
      case 'strings':
        return [{ name, value: listOf(this.indices(number).map((offset) => this.string(offset))) }];
      case 'numbers':
        return [{ name, value: listOf(this.indices(number)) }];
      case 'bytes':
        return [{ name, value: this.rawBytes(number, bytes.readUInt32LE(4)) }];
      case 'record':
        return this.reference(name, member.table, number);
      case 'records':
        return this.references(name, member.table, this.indices(number));
    }
  }

  private string(offset: number): string {
    const text = stringAt(this.pools.get(POOLS.strings) ?? EMPTY, offset);
    this.spend(text.length >> 4);
    return text;
  }

  /** An array in the pool is its length, and then its items. */
  private indices(start: number): number[] {
    if (start === NO_REFERENCE) return [];
    const pool = this.pools.get(POOLS.indices) ?? EMPTY;
    const [length] = wordsAt(pool, start, 1) ?? [];
    const items = length === undefined ? undefined : wordsAt(pool, start + 1, length);
    if (!items) throw new Damage(`a list at index ${start} would run past the end of ${POOLS.indices}`);
    this.spend(items.length);
    return items;
  }

  private rawBytes(offset: number, size: number): string {
    if (size === 0) return 'none';
    const pool = this.pools.get(POOLS.bytes) ?? EMPTY;
    if (offset + size > pool.length) return `(${size} bytes at ${offset}, outside ${POOLS.bytes})`;
    this.spend(size >> 3);
    return pool.toString('hex', offset, offset + size);
  }

  private reference(name: string, table: string, index: number): Field[] {
    const row = this.rows.get(table)?.[index];
    if (!row) return [{ name, value: index === NO_REFERENCE ? 'none' : `(no record ${index})`, refersTo: table }];
    const { fields } = this.record(table, row);
    const own = fields.filter((field) => /^\w+$/.test(field.name)).map((field) => `${field.name}: ${field.value}`);
    const value = `a record of ${table}`;
    return [{ name, value, detail: `${value} (${own.join('; ')})`, refersTo: table }, ...within(name, fields)];
  }

  private references(name: string, table: string, indices: number[]): Field[] {
    const recordAt = (index: number): PartRecord => {
      const row = this.rows.get(table)?.[index];
      return row ? this.record(table, row) : { fields: [{ name: 'Record', value: `(no record ${index})` }] };
    };
    if (ROOT_TABLES.includes(table)) {
      // The index is what is compared: a record that differs in itself is reported in its own table.
      const detail = listOf(indices.map((index) => `${index} ${recordAt(index).label ?? '(no such record)'}`));
      return [{ name, value: listOf(indices), detail, refersTo: table }];
    }
    if (ATTRIBUTE_TABLES.includes(table)) return indices.flatMap((index) => within(name, recordAt(index).fields));
    return [
      { name, value: plural(indices.length, 'record'), refersTo: table },
      ...indices.flatMap((index, place) => within(`${name}[${place}]`, recordAt(index).fields)),
    ];
  }
}

function readTables(part: Buffer, tables: Table[]): void {
  const fields = [{ name: 'Version', value: hex(new Cursor(part).word('the header')) }];
  tables.push({ name: 'Header', offset: 0, bytes: 8, count: 1, records: [{ fields }] });
  const reader = new RecordReader();
  const listed = sectionsOf(part).map(({ name, offset, bytes }): Table => {
    const table = { name, offset, bytes: bytes.length };
    const cursor = new Cursor(bytes, SECTION_HEADER_BYTES);
    if (isPool(name)) {
      reader.pools.set(name, bytes.subarray(cursor.offset));
      return table;
    }
    const [count, stride] = [cursor.word(name), cursor.word(name)];
    if (count * stride <= bytes.length) reader.spend(count);
    reader.rows.set(name, cursor.rows(count, stride, `the records of ${name}`));
    return { ...table, count, stride };
  });
  for (const table of listed) {
    const rows = ROOT_TABLES.includes(table.name) ? reader.rows.get(table.name) : undefined;
    tables.push({ ...table, records: rows?.map((row) => reader.record(table.name, row)) });
  }
}

/** RDAT. */
export function decodeRuntimeData(part: Buffer): DecodedPart {
  return decodeWith((tables) => readTables(part, tables));
}
