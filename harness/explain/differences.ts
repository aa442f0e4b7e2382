import type { DecodedPart, Field, PartRecord, Table } from '../dxc/parts/decoded.js';
import { remember } from '../support/once.js';

/** `missing` is what only the validator has; `extra` is what only the compiler has. */
export type Side = 'missing' | 'extra';

export interface FieldDifference {
  kind: 'field';
  table: Table;
  /** The record's place among those that the validator expects. */
  index: number;
  record: PartRecord;
  /** The field on a side that has it. */
  field: Field;
  written?: Field;
  expected?: Field;
}

/** A difference in what two parts say, as opposed to how they store it. */
export type Difference =
  | { kind: 'table'; side: Side; table: Table }
  | { kind: 'record'; side: Side; table: Table; index: number; record: PartRecord }
  | { kind: 'order'; table: Table; written: PartRecord[]; expected: PartRecord[] }
  | { kind: 'stride'; table: Table; written: number; expected: number }
  | FieldDifference;

const PATH_STEP = /[.[]/g;

/** A reference that differs stands for all that lies behind it. */
function differingFields(
  written: PartRecord,
  expected: PartRecord,
): Pick<FieldDifference, 'field' | 'written' | 'expected'>[] {
  const byName = ({ fields }: PartRecord): Map<string, Field> => new Map(fields.map((field) => [field.name, field]));
  const [left, right] = [byName(written), byName(expected)];
  const differing = new Map([...left, ...right].filter(([name]) => left.get(name)?.value !== right.get(name)?.value));
  return [...differing]
    .filter(([name]) => ![...name.matchAll(PATH_STEP)].some(({ index }) => differing.has(name.slice(0, index))))
    .map(([name, field]) => ({ field, written: left.get(name), expected: right.get(name) }));
}

/** For each expected record, the place of the written one with its label. */
function placesByLabel(written: PartRecord[], expected: PartRecord[]): (number | undefined)[] {
  const places = new Map<string | undefined, number[]>();
  written.forEach(({ label }, index) => remember(places, label, () => []).push(index));
  return expected.map(({ label }) => places.get(label)?.shift());
}

function compareRecords(table: Table, written: PartRecord[], expected: PartRecord[], isResized: boolean): Difference[] {
  const byLabel = placesByLabel(written, expected);
  const isSameCount = written.length === expected.length;
  // With as many records on both sides, a label without a partner is a field that differs.
  const places = isSameCount && byLabel.includes(undefined) ? expected.map((_, index) => index) : byLabel;
  const isReordered = isSameCount && places.some((place, index) => place !== index);
  const paired = new Set(places);
  return [
    ...(isReordered ? [{ kind: 'order' as const, table, written, expected }] : []),
    ...expected.flatMap((record, index): Difference[] => {
      const partner = written[places[index] ?? -1];
      if (!partner) return [{ kind: 'record', side: 'missing', table, index, record }];
      return differingFields(partner, record)
        .filter((sides) => !isResized || (sides.written && sides.expected))
        .map((sides) => ({ kind: 'field', table, index, record, ...sides }));
    }),
    ...written.flatMap((record, index): Difference[] =>
      paired.has(index) ? [] : [{ kind: 'record', side: 'extra', table, index, record }],
    ),
  ];
}

function compareTables(written: Table, table: Table): Difference[] {
  const strides = written.stride && table.stride && { written: written.stride, expected: table.stride };
  const resized: Difference[] =
    strides && strides.written !== strides.expected ? [{ kind: 'stride', table, ...strides }] : [];
  return [...resized, ...compareRecords(table, written.records ?? [], table.records ?? [], resized.length > 0)];
}

export const tableNamed = ({ tables }: DecodedPart, wanted: string): Table | undefined =>
  tables.find(({ name }) => name === wanted);

export function differencesBetween(written: DecodedPart, expected: DecodedPart): Difference[] {
  const inBoth = expected.tables.map((table) => {
    const partner = tableNamed(written, table.name);
    return partner ? compareTables(partner, table) : [];
  });
  // One wrong count or size shifts all that follows it, so only the first table that differs can be trusted.
  if (written.damage) return inBoth.find((differences) => differences.length > 0) ?? [];
  const onlyIn = (part: DecodedPart, other: DecodedPart, side: Side): Difference[] =>
    part.tables
      .filter(({ name, count }) => count !== undefined && !tableNamed(other, name))
      .map((table) => ({ kind: 'table', side, table }));
  return [...onlyIn(expected, written, 'missing'), ...onlyIn(written, expected, 'extra'), ...inBoth.flat()];
}

/** Without those that follow from another: a reference into a table that is missing, or a count of its records. */
export function rootDifferences(differences: readonly Difference[]): Difference[] {
  const reshaped = new Set(
    differences.filter(({ kind }) => kind !== 'field' && kind !== 'stride').map(({ table }) => table.name),
  );
  return differences.filter(
    (difference) => difference.kind !== 'field' || !reshaped.has(difference.field.refersTo ?? ''),
  );
}
