import { Cursor, decodeWith, stringAt, type DecodedPart, type PartRecord } from './decoded.js';
import { componentMask, namesIn, signatureComponentType } from './enumerations.js';
import { oneOf, readMembers, valueOf } from './layout.js';

const ELEMENT_BYTES = 32;

const numberedFrom = (first: number, names: string): Record<number, string> =>
  Object.fromEntries(namesIn(names).map((name, index) => [first + index, name]));

const systemValue = oneOf({
  ...numberedFrom(
    0,
    `Undefined Position ClipDistance CullDistance RenderTargetArrayIndex ViewPortArrayIndex VertexID PrimitiveID
     InstanceID IsFrontFace SampleIndex FinalQuadEdgeTessfactor FinalQuadInsideTessfactor FinalTriEdgeTessfactor
     FinalTriInsideTessfactor FinalLineDetailTessfactor FinalLineDensityTessfactor`,
  ),
  ...numberedFrom(23, 'Barycentrics ShadingRate CullPrimitive'),
  ...numberedFrom(64, 'Target Depth Coverage DepthGE DepthLE StencilRef InnerCoverage'),
});

const minPrecision = oneOf({
  ...numberedFrom(0, 'Default Float16 Float2_8 Reserved SInt16 UInt16'),
  ...numberedFrom(0xf0, 'Any16 Any10'),
});

/** ISG1, OSG1 or PSG1. One byte of an element has two names, by whether the shader reads or writes the signature. */
export function decodeSignature(part: Buffer, usageMask: string): DecodedPart {
  const element = (row: Buffer): PartRecord => {
    const fields = readMembers(row, [
      ['Stream', 4],
      ['SemanticName', 4, (offset) => stringAt(part, offset)],
      ['SemanticIndex', 4],
      ['SystemValue', 4, systemValue],
      ['CompType', 4, signatureComponentType],
      ['Register', 4],
      ['Mask', 1, componentMask],
      [usageMask, 1, componentMask],
      ['Pad', 2],
      ['MinPrecision', 4, minPrecision],
    ]);
    return { label: `${valueOf(fields, 'SemanticName')} ${valueOf(fields, 'SemanticIndex')}`, fields };
  };
  return decodeWith((tables) => {
    const cursor = new Cursor(part);
    const [count, offset] = [cursor.word('the header'), cursor.word('the header')];
    cursor.offset = offset;
    const records = cursor.rows(count, ELEMENT_BYTES, 'the elements').map(element);
    tables.push(
      { name: 'Elements', offset, bytes: cursor.offset - offset, count, records },
      { name: 'Names', offset: cursor.offset, bytes: part.length - cursor.offset },
    );
  });
}
