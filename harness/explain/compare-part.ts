import { hex } from '../dxc/flags.js';
import { decodePart, type CheckedPart } from '../dxc/parts/checked-parts.js';
import type { DecodedPart, Field, PartRecord, Table } from '../dxc/parts/decoded.js';
import { plural } from '../support/text.js';
import { differencesBetween, rootDifferences, tableNamed } from './differences.js';
import type { Difference, FieldDifference } from './differences.js';
import { abridged, indented, slug, type Fault } from './fault.js';
import { flagDifferences, type FlagDifference } from './flags.js';

/** Both sides of a part. */
export interface Sides<Value> {
  written: Value;
  expected: Value;
}

const bothValues = (written: string | number, expected: string | number): string =>
  `the compiler wrote ${written}, and the validator expects ${expected}.`;

const sizeOf = ({ count, bytes }: Table): string =>
  count === undefined ? plural(bytes, 'byte') : plural(count, 'record');

function placeOf(table: Table, index: number, { label }: PartRecord): string {
  return label === undefined ? table.name : `${table.name}, record ${index} (${abridged(label)})`;
}

function flagsOf({ written, expected }: FieldDifference): FlagDifference[] {
  if (!written?.flags || !expected?.flags) return [];
  return flagDifferences(written.flags.value, expected.flags.value, expected.flags.names);
}

/** Without names, places and values, which are the shader's own. */
function idsOf(difference: Difference): string[] {
  const table = slug(difference.table.name);
  switch (difference.kind) {
    case 'table':
      return [`${difference.side}-tables`];
    case 'record':
      return [`${table}.${difference.side}-records`];
    case 'order':
      return [`${table}.order`];
    case 'stride':
      return [`${table}.record-size`];
    case 'field': {
      const { name, pieceOf = name.replace(/\[.*?\]/g, '') } = difference.field;
      const path = [table, ...pieceOf.split('.').map(slug)].join('.');
      const flags = flagsOf(difference);
      return flags.length > 0 ? flags.map(({ id }) => `${path}/${id}`) : [path];
    }
  }
}

function sentenceOf(difference: Difference): string {
  const { table } = difference;
  const only = (side: string, what: string): string =>
    side === 'missing'
      ? `the validator expects ${what}, and the compiler did not write it.`
      : `the compiler wrote ${what}, and the validator does not expect it.`;
  const shown = (field?: Field): string => (field ? abridged(field.detail ?? field.value) : 'nothing');
  const labels = (records: PartRecord[]): string => abridged(records.map(({ label }) => label).join(', '));
  switch (difference.kind) {
    case 'table':
      return `${table.name}: ${only(difference.side, `this table (${sizeOf(table)})`)}`;
    case 'record':
      return `${placeOf(table, difference.index, difference.record)}: ${only(difference.side, 'this record')}`;
    case 'order':
      return `${table.name}, order of records: ${bothValues(labels(difference.written), labels(difference.expected))}`;
    case 'stride':
      return `${table.name}, bytes in a record: ${bothValues(difference.written, difference.expected)}`;
    case 'field': {
      const place = `${placeOf(table, difference.index, difference.record)}, ${difference.field.name}`;
      const values = bothValues(shown(difference.written), shown(difference.expected));
      return [`${place}: ${values}`, ...flagsOf(difference).map(({ sentence }) => sentence)].join(' ');
    }
  }
}

/** The first byte that differs, and the table that holds it. */
function byteFault({ written, expected }: Sides<Buffer>, tables: Table[]): Fault {
  const offset = written.findIndex((byte, index) => index < expected.length && byte !== expected[index]);
  if (offset < 0) return { ids: ['size'], lines: ['The shorter one is the same as the start of the longer one.'] };
  const table = tables.find((candidate) => offset >= candidate.offset && offset < candidate.offset + candidate.bytes);
  const place = `The first byte that differs is at offset ${offset}${table ? `, in ${table.name}` : ''}`;
  return {
    ids: [written.length !== expected.length ? 'size' : table ? `${slug(table.name)}.bytes` : 'bytes'],
    lines: [`${place}: ${bothValues(hex(written[offset] ?? 0), hex(expected[offset] ?? 0))}`],
  };
}

/** For parts whose fields all agree. */
function storageFault(bytes: Sides<Buffer>, { written, expected }: Sides<DecodedPart>): Fault {
  const names = new Set([...expected.tables, ...written.tables].map(({ name }) => name));
  const resized = [...names].flatMap((name) => {
    const [left, right] = [tableNamed(written, name), tableNamed(expected, name)];
    const growth = (left?.bytes ?? 0) - (right?.bytes ?? 0);
    const line = `${name}: ${bothValues(left ? sizeOf(left) : 'nothing', right ? sizeOf(right) : 'nothing')}`;
    return growth === 0 ? [] : [{ name, size: growth < 0 ? 'smaller' : 'larger', isPool: !left?.count, line }];
  });
  // Which tables of records differ depends on the shader, and the pools follow them.
  const ofRecords = resized.filter(({ isPool }) => !isPool).map(({ size }) => `${size}-tables`);
  const ids = ofRecords.length > 0 ? ofRecords : resized.map(({ name, size }) => `${size}-${slug(name)}`);
  const fault = ids.length > 0 ? { ids, lines: resized.map(({ line }) => line) } : byteFault(bytes, expected.tables);
  return { ...fault, lines: ['Every field that can be decoded is the same on both sides.', ...fault.lines] };
}

function faultWithin(bytes: Sides<Buffer>, decoded: Sides<DecodedPart>): Fault {
  const { written, expected } = decoded;
  if (expected.damage) {
    const { ids, lines } = byteFault(bytes, []);
    return { ids, lines: [`The validator's part cannot be decoded: ${expected.damage}.`, ...lines] };
  }
  const differences = differencesBetween(written, expected);
  const roots = rootDifferences(differences);
  const lines = [...new Set([...roots, ...differences])].map(sentenceOf);
  if (written.damage) {
    const damage = `The compiler's part is malformed: ${written.damage}.`;
    if (roots.length > 0) return { ids: roots.flatMap(idsOf), lines: [damage, ...lines] };
    return { ids: ['malformed'], lines: [damage, ...byteFault(bytes, expected.tables).lines] };
  }
  return roots.length > 0 ? { ids: roots.flatMap(idsOf), lines } : storageFault(bytes, decoded);
}

/** What differs between the part that the compiler wrote and the one that the validator expects. */
export function comparePart(part: CheckedPart, bytes: Sides<Buffer>, shaderKind: number): Fault {
  const { written, expected } = bytes;
  const { ids, lines } = faultWithin(bytes, {
    written: decodePart(part, written, shaderKind),
    expected: decodePart(part, expected, shaderKind),
  });
  const sizes =
    written.length === expected.length
      ? `, though both have ${plural(written.length, 'byte')}.`
      : `: ${bothValues(plural(written.length, 'byte'), plural(expected.length, 'byte'))}`;
  return {
    ids: ids.map((id) => `part/${part}/${id}`),
    lines: [`The part ${part} differs from the validator's${sizes}`, ...indented(lines)],
  };
}
