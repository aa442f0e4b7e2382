import { flagsIn, hex, type FlagNames } from '../flags.js';
import { listOf, type Field } from './decoded.js';

export type Format = (value: number) => string;

/** A number in a record: its name, its size in bytes, and how it is shown. Without a name it is padding. */
export type Member = [name: string | undefined, bytes: number, format?: Format];

export const oneOf =
  (names: Readonly<Record<number, string>>): Format =>
  (value) =>
    names[value] ?? String(value);

export const someOf =
  (names: FlagNames): Format =>
  (value) =>
    `${hex(value)} (${listOf(flagsIn(BigInt(value), names).map(({ name }) => name))})`;

/** The members, which lie one after the other, as far as the record goes: a newer version of a record is longer. */
export function readMembers(record: Buffer, members: readonly Member[]): Field[] {
  const fields: Field[] = [];
  let offset = 0;
  for (const [name, bytes, format = String] of members) {
    if (offset + bytes > record.length) break;
    if (name) {
      const number = record.readUIntLE(offset, bytes);
      fields.push({ name, value: format(number), number });
    }
    offset += bytes;
  }
  return fields;
}

/** Several members packed into one byte, each with its number of bits, from the lowest up. */
export function readBits(byte: number | undefined, members: readonly [string, number, Format?][]): Field[] {
  if (byte === undefined) return [];
  let rest = byte;
  return members.map(([name, bits, format = String]) => {
    const value = rest % 2 ** bits;
    rest >>= bits;
    return { name, value: format(value) };
  });
}

export const valueOf = (fields: readonly Field[], wanted: string): string | undefined =>
  fields.find(({ name }) => name === wanted)?.value;
