import { Cursor, Damage, decodeWith, listOf, stringAt, wordsAt } from './decoded.js';
import type { DecodedPart, Field, PartRecord, Table } from './decoded.js';
import { COMPONENTS, SHADER_KINDS, componentMask, interpolationMode, namesIn } from './enumerations.js';
import { resourceKind, semanticKind, shaderKind, signatureComponentType } from './enumerations.js';
import { oneOf, readBits, readMembers, someOf, valueOf, type Member } from './layout.js';

/** Offsets in the runtime info. Version 0 ends where the stage would be. */
export const RUNTIME_INFO = { waveLanes: 16, stage: 24, inputVectors: 31, threads: 36, entryName: 48 } as const;

/** The size of the runtime info in versions 1 to 4. */
export const RUNTIME_INFO_SIZES: readonly number[] = [36, 48, 52, 56];

const STREAMS = [0, 1, 2, 3];

const STAGE_MEMBERS: Record<string, Member[]> = {
  Vertex: [['OutputPositionPresent', 1]],
  Hull: [
    ['InputControlPointCount', 4],
    ['OutputControlPointCount', 4],
    ['TessellatorDomain', 4],
    ['TessellatorOutputPrimitive', 4],
  ],
  Domain: [
    ['InputControlPointCount', 4],
    ['OutputPositionPresent', 1],
    [undefined, 3],
    ['TessellatorDomain', 4],
  ],
  Geometry: [
    ['InputPrimitive', 4],
    ['OutputTopology', 4],
    ['OutputStreamMask', 4],
    ['OutputPositionPresent', 1],
  ],
  Pixel: [
    ['DepthOutput', 1],
    ['SampleFrequency', 1],
  ],
  Mesh: [
    ['GroupSharedBytesUsed', 4],
    ['GroupSharedBytesDependentOnViewID', 4],
    ['PayloadSizeInBytes', 4],
    ['MaxOutputVertices', 2],
    ['MaxOutputPrimitives', 2],
  ],
  Amplification: [['PayloadSizeInBytes', 4]],
};

const RESOURCE_TYPES = namesIn(`
  Invalid Sampler CBV SRVTyped SRVRaw SRVStructured UAVTyped UAVRaw UAVStructured UAVStructuredWithCounter`);

const RESOURCE_MEMBERS: Member[] = [
  ['ResType', 4, oneOf(RESOURCE_TYPES)],
  ['Space', 4],
  ['LowerBound', 4],
  ['UpperBound', 4],
  ['ResKind', 4, resourceKind],
  ['ResFlags', 4, someOf(['UsedByAtomic64'])],
];

const SIGNATURES = ['SigInput', 'SigOutput', 'SigPatchConstOrPrim'];

function runtimeInfoFields(info: Buffer, stage: string): Field[] {
  const byStage: Member[] =
    stage === 'Geometry'
      ? [['MaxVertexCount', 2]]
      : [
          ['SigPatchConstOrPrimVectors', 1],
          [stage === 'Mesh' ? 'MeshOutputTopology' : undefined, 1],
        ];
  const fields = [
    ...readMembers(info, STAGE_MEMBERS[stage] ?? []),
    ...readMembers(info.subarray(RUNTIME_INFO.waveLanes), [
      ['MinimumExpectedWaveLaneCount', 4],
      ['MaximumExpectedWaveLaneCount', 4],
      ['ShaderStage', 1, shaderKind],
      ['UsesViewID', 1],
      ...byStage,
      ...SIGNATURES.map((signature): Member => [`${signature}Elements`, 1]),
      ['SigInputVectors', 1],
      ...STREAMS.map((stream): Member => [`SigOutputVectors[${stream}]`, 1]),
      ['NumThreadsX', 4],
      ['NumThreadsY', 4],
      ['NumThreadsZ', 4],
      [undefined, 4],
      ['NumBytesGroupSharedMemory', 4],
    ]),
  ];
  return fields.map((field) => ({
    ...field,
    refersTo: SIGNATURES.find((signature) => field.name.startsWith(signature)),
    pieceOf: field.name.startsWith('NumThreads') ? 'NumThreads' : undefined,
  }));
}

function resource(row: Buffer): PartRecord {
  const fields = readMembers(row, RESOURCE_MEMBERS);
  const [type, register, space] = ['ResType', 'LowerBound', 'Space'].map((name) => valueOf(fields, name));
  return { label: `${type} at register ${register}, space ${space}`, fields };
}

function element(row: Buffer, strings: Buffer, indices: Buffer): PartRecord {
  const semanticIndexes = (index: number): string =>
    listOf(wordsAt(indices, index, row[8] ?? 0) ?? [`(index ${index}, outside the table)`]);
  const fields = [
    ...readMembers(row, [
      ['SemanticName', 4, (offset) => stringAt(strings, offset)],
      ['SemanticIndexes', 4, semanticIndexes],
      ['Rows', 1],
      ['StartRow', 1],
      [undefined, 1],
      ['SemanticKind', 1, semanticKind],
      ['ComponentType', 1, signatureComponentType],
      ['InterpolationMode', 1, interpolationMode],
    ]),
    ...readBits(row[10], [
      ['Cols', 4],
      ['StartCol', 2],
      ['Allocated', 1],
    ]),
    ...readBits(row[14], [
      ['DynamicIndexMask', 4, componentMask],
      ['OutputStream', 2],
    ]),
  ];
  // A system value has no name in this part.
  const kind = valueOf(fields, 'SemanticKind');
  const name = kind === 'Arbitrary' ? valueOf(fields, 'SemanticName') : kind;
  return { label: `${name} ${valueOf(fields, 'SemanticIndexes')}`, fields };
}

const componentName = (index: number): string => `${index >> 2}.${COMPONENTS[index % 4]}`;

/** Which outputs depend on the view, and on each input. Both are named by row and component. */
function dependencyFields(cursor: Cursor, stage: string, count: (name: string) => number): Field[] {
  const mask = (name: string, vectors: number): Field[] => {
    if (vectors === 0) return [];
    const bytes = cursor.take(4 * Math.ceil(vectors / 8), 'the dependency tables');
    const outputs = [...bytes].flatMap((byte, place) =>
      [0, 1, 2, 3, 4, 5, 6, 7].filter((bit) => byte & (1 << bit)).map((bit) => componentName(8 * place + bit)),
    );
    return [{ name, value: outputs.length > 0 ? `outputs ${outputs.join(' ')}` : 'no output', pieceOf: 'Masks' }];
  };
  const table = (name: string, from: number, to: number): Field[] =>
    Array.from({ length: 4 * from }, (_, index) => mask(`${name}[input ${componentName(index)}]`, to)).flat();
  const streams = stage === 'Geometry' ? STREAMS : [0];
  const outputs = (stream: number): number => count(`SigOutputVectors[${stream}]`);
  const ofStream = (name: string, stream: number): string => (streams.length > 1 ? `${name}[stream ${stream}]` : name);
  const [inputs, others] = [count('SigInputVectors'), count('SigPatchConstOrPrimVectors')];
  const fields: Field[][] = [];
  if (count('UsesViewID')) {
    fields.push(...streams.map((stream) => mask(ofStream('ViewIDOutputMask', stream), outputs(stream))));
    if (stage === 'Hull' || stage === 'Mesh') fields.push(mask('ViewIDPCOrPrimOutputMask', others));
  }
  if (stage !== 'Mesh') {
    fields.push(...streams.map((stream) => table(ofStream('InputToOutputTable', stream), inputs, outputs(stream))));
  }
  if (stage === 'Hull') fields.push(table('InputToPCOutputTable', inputs, others));
  if (stage === 'Domain') fields.push(table('PCInputToOutputTable', others, outputs(0)));
  return fields.flat();
}

function readTables(part: Buffer, stage: string, tables: Table[]): void {
  const cursor = new Cursor(part);
  let offset = 0;
  const add = (name: string, records?: PartRecord[], stride?: number): void => {
    tables.push({ name, offset, bytes: cursor.offset - offset, count: records?.length, stride, records });
    offset = cursor.offset;
  };
  const pool = (name: string, unit: number): Buffer => {
    const bytes = cursor.take(unit * cursor.word(name), name);
    add(name);
    return bytes;
  };

  const info = cursor.take(cursor.word('RuntimeInfo'), 'RuntimeInfo');
  const infoFields = runtimeInfoFields(info, stage);
  const count = (wanted: string): number => infoFields.find(({ name }) => name === wanted)?.number ?? 0;
  add('RuntimeInfo', [{ fields: infoFields }], info.length);

  const resourceCount = cursor.word('Resources');
  const resourceStride = resourceCount > 0 ? cursor.word('Resources') : undefined;
  add('Resources', cursor.rows(resourceCount, resourceStride ?? 0, 'Resources').map(resource), resourceStride);

  if (info.length > RUNTIME_INFO.stage) {
    const [strings, indices] = [pool('StringTable', 1), pool('SemanticIndexTable', 4)];
    const entryName: Member = ['EntryFunctionName', 4, (at) => stringAt(strings, at)];
    infoFields.push(...readMembers(info.subarray(RUNTIME_INFO.entryName), [entryName]));
    const hasElements = SIGNATURES.some((name) => count(`${name}Elements`) > 0);
    const stride = hasElements ? cursor.word('the signatures') : undefined;
    for (const name of SIGNATURES) {
      const rows = cursor.rows(count(`${name}Elements`), stride ?? 0, name);
      const records = rows.map((row) => element(row, strings, indices));
      add(name, records, rows.length > 0 ? stride : undefined);
    }
    add('Dependencies', [{ fields: dependencyFields(cursor, stage, count) }]);
  }
  if (offset < part.length) throw new Damage(`its tables end at byte ${offset} of ${part.length}`);
}

/** PSV0, of any version. `kind` is the program's shader kind: version 0 does not say, and another may be wrong. */
export function decodePipelineState(part: Buffer, kind: number): DecodedPart {
  return decodeWith((tables) => readTables(part, SHADER_KINDS[kind] ?? '', tables));
}
