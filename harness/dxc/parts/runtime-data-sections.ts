import { Cursor, Damage } from './decoded.js';
import { namesIn } from './enumerations.js';

/** By the number that stands for each in the part. */
const TABLE_NAMES: readonly string[] = namesIn(`
  Invalid StringBuffer IndexArrays Resources Functions RawBytes Subobjects NodeID NodeShaderIOAttrib
  NodeShaderFuncAttrib IONode NodeShaderInfo MeshNodesPreviewInfo SignatureElement VSInfo PSInfo HSInfo DSInfo GSInfo
  CSInfo MSInfo ASInfo`);

/** A table or a pool, as the part's header lists it. */
export interface Section {
  name: string;
  offset: number;
  /** With its own header. */
  bytes: Buffer;
}

/** Throws Damage. */
export function sectionsOf(part: Buffer): Section[] {
  const header = new Cursor(part, 4);
  return header.rows(header.word('the header'), 4, 'the list of tables').map((entry) => {
    const offset = entry.readUInt32LE();
    const cursor = new Cursor(part, offset);
    const type = cursor.word('a table');
    const name = TABLE_NAMES[type] ?? `Table${type}`;
    cursor.take(cursor.word(name), name);
    return { name, offset, bytes: part.subarray(offset, cursor.offset) };
  });
}

/** Undefined for a damaged part. */
export function soundSectionsOf(part: Buffer): Section[] | undefined {
  try {
    return sectionsOf(part);
  } catch (error) {
    if (error instanceof Damage) return undefined;
    throw error;
  }
}
