import { hex, type FlagNames } from '../flags.js';
import { SHADER_KINDS, interpolationMode, namesIn, resourceKind, semanticKind, shaderKind } from './enumerations.js';
import { oneOf, someOf, type Format } from './layout.js';

/** A member of a record in RDAT. */
export type RecordMember = { name: string } & (
  | { type: 'number'; bytes: number; format?: Format; goesWith?: string }
  | { type: 'features' | 'string' | 'strings' | 'numbers' | 'bytes' }
  | { type: 'record' | 'records'; table: string }
);

/** The members of a record, one after the other. Those of a union depend on a word that comes before it. */
export type RecordLayout = (word: (index: number) => number) => RecordMember[];

export const POOLS = { strings: 'StringBuffer', indices: 'IndexArrays', bytes: 'RawBytes' } as const;

/** The records of every other table are reached from these. */
export const ROOT_TABLES: readonly string[] = ['Resources', 'Functions', 'Subobjects'];

/** A list of these holds each kind at most once, so the kind and not the place tells its records apart. */
export const ATTRIBUTE_TABLES: readonly string[] = ['NodeShaderIOAttrib', 'NodeShaderFuncAttrib'];

const sized =
  (bytes: number) =>
  (name: string, format?: Format): RecordMember & { type: 'number' } => ({ name, type: 'number', bytes, format });
const [u8, u16, u32] = [sized(1), sized(2), sized(4)];
const string = (name: string): RecordMember => ({ name, type: 'string' });
const strings = (name: string): RecordMember => ({ name, type: 'strings' });
const numbers = (name: string): RecordMember => ({ name, type: 'numbers' });
const bytes = (name: string): RecordMember => ({ name, type: 'bytes' });
const record = (name: string, table: string): RecordMember => ({ name, type: 'record', table });
const records = (name: string, table: string): RecordMember => ({ name, type: 'records', table });
const elements = (...names: string[]): RecordMember[] =>
  names.map((n) => records(`Sig${n}Elements`, 'SignatureElement'));

const RESOURCE_FLAGS: FlagNames = namesIn(`
  UAVGloballyCoherent UAVCounter UAVRasterizerOrderedView DynamicIndexing Atomics64Use UAVReorderCoherent`);
const ENTRY_FLAGS: FlagNames = namesIn('NodeProgramEntry OutputPositionPresent DepthOutput SampleFrequency UsesViewID');

const shaderTarget: Format = (value) =>
  `${hex(value)} (${shaderKind(value >>> 16)} ${(value >> 4) & 0xf}.${value & 0xf})`;

const STAGE_RECORDS: Record<string, [member: string, table: string]> = {
  Node: ['Node', 'NodeShaderInfo'],
  Vertex: ['VS', 'VSInfo'],
  Pixel: ['PS', 'PSInfo'],
  Hull: ['HS', 'HSInfo'],
  Domain: ['DS', 'DSInfo'],
  Geometry: ['GS', 'GSInfo'],
  Compute: ['CS', 'CSInfo'],
  Mesh: ['MS', 'MSInfo'],
  Amplification: ['AS', 'ASInfo'],
};

const functionLayout: RecordLayout = (word) => {
  const stage = STAGE_RECORDS[shaderKind(word(4))];
  return [
    string('Name'),
    string('UnmangledName'),
    records('Resources', 'Resources'),
    strings('FunctionDependencies'),
    u32('ShaderKind', shaderKind),
    u32('PayloadSizeInBytes'),
    u32('AttributeSizeInBytes'),
    { name: 'FeatureInfo', type: 'features' },
    u32('ShaderStageFlag', someOf(SHADER_KINDS)),
    u32('MinShaderTarget', shaderTarget),
    // DXC fills these in together with the stage's record.
    ...[
      u8('MinimumExpectedWaveLaneCount'),
      u8('MaximumExpectedWaveLaneCount'),
      u16('ShaderFlags', someOf(ENTRY_FLAGS)),
    ].map((member) => ({ ...member, goesWith: stage?.[1] })),
    stage ? record(...stage) : u32('RawShaderRef', hex),
  ];
};

const SUBOBJECTS: Record<number, [kind: string, ...members: RecordMember[]]> = {
  0: ['StateObjectConfig', u32('Flags', hex)],
  1: ['GlobalRootSignature', bytes('Data')],
  2: ['LocalRootSignature', bytes('Data')],
  8: ['SubobjectToExportsAssociation', string('Subobject'), strings('Exports')],
  9: ['RaytracingShaderConfig', u32('MaxPayloadSizeInBytes'), u32('MaxAttributeSizeInBytes')],
  10: ['RaytracingPipelineConfig', u32('MaxTraceRecursionDepth')],
  11: [
    'HitGroup',
    u32('Type', oneOf(['Triangle', 'ProceduralPrimitive'])),
    ...['AnyHit', 'ClosestHit', 'Intersection'].map(string),
  ],
  12: ['RaytracingPipelineConfig1', u32('MaxTraceRecursionDepth'), u32('Flags', hex)],
};

const subobjectLayout: RecordLayout = (word) => {
  const [kind = String(word(0)), ...members] = SUBOBJECTS[word(0)] ?? [];
  return [u32('Kind', () => kind), string('Name'), ...members];
};

/** An attribute is a kind, counted from 1, and a value that is named after it. */
const attributeLayout =
  (values: RecordMember[]): RecordLayout =>
  (word) => [u32(''), values[word(0) - 1] ?? u32(`Kind${word(0)}`)];

const threadGroup = [numbers('NumThreads'), u32('GroupSharedBytesUsed')];

export const RECORD_LAYOUTS: Record<string, RecordLayout> = {
  Resources: () => [
    u32('Class', oneOf(['SRV', 'UAV', 'CBuffer', 'Sampler'])),
    u32('Kind', resourceKind),
    ...['ID', 'Space', 'LowerBound', 'UpperBound'].map((name) => u32(name)),
    string('Name'),
    u32('Flags', someOf(RESOURCE_FLAGS)),
  ],
  Functions: functionLayout,
  Subobjects: subobjectLayout,
  NodeID: () => [string('Name'), u32('Index')],
  NodeShaderIOAttrib: attributeLayout([
    record('OutputID', 'NodeID'),
    ...['MaxRecords', 'MaxRecordsSharedWith', 'RecordSizeInBytes'].map((name) => u32(name)),
    u32('RecordDispatchGrid', hex),
    ...['OutputArraySize', 'AllowSparseNodes', 'RecordAlignmentInBytes'].map((name) => u32(name)),
  ]),
  NodeShaderFuncAttrib: attributeLayout([
    record('ID', 'NodeID'),
    numbers('NumThreads'),
    record('ShareInputOf', 'NodeID'),
    numbers('DispatchGrid'),
    u32('MaxRecursionDepth'),
    u32('LocalRootArgumentsTableIndex'),
    numbers('MaxDispatchGrid'),
  ]),
  IONode: () => [u32('IOFlagsAndKind', hex), records('Attribs', 'NodeShaderIOAttrib')],
  NodeShaderInfo: () => [
    u32('LaunchType', oneOf(['Invalid', 'Broadcasting', 'Coalescing', 'Thread'])),
    u32('GroupSharedBytesUsed'),
    records('Attribs', 'NodeShaderFuncAttrib'),
    records('Outputs', 'IONode'),
    records('Inputs', 'IONode'),
  ],
  SignatureElement: () => [
    string('SemanticName'),
    numbers('SemanticIndices'),
    u8('SemanticKind', semanticKind),
    u8('ComponentType'),
    u8('InterpolationMode', interpolationMode),
    u8('StartRow'),
    u8('ColsAndStream', hex),
    u8('UsageAndDynIndexMasks', hex),
  ],
  VSInfo: () => [...elements('Input', 'Output'), bytes('ViewIDOutputMask')],
  PSInfo: () => elements('Input', 'Output'),
  HSInfo: () => [
    ...elements('Input', 'Output', 'PatchConstOutput'),
    ...namesIn('ViewIDOutputMask ViewIDPatchConstOutputMask InputToOutputMasks InputToPatchConstOutputMasks').map(
      bytes,
    ),
    ...namesIn('InputControlPointCount OutputControlPointCount TessellatorDomain TessellatorOutputPrimitive').map(
      (name) => u8(name),
    ),
  ],
  DSInfo: () => [
    ...elements('Input', 'Output', 'PatchConstInput'),
    ...['ViewIDOutputMask', 'InputToOutputMasks', 'PatchConstInputToOutputMasks'].map(bytes),
    u8('InputControlPointCount'),
    u8('TessellatorDomain'),
  ],
  GSInfo: () => [
    ...elements('Input', 'Output'),
    ...['ViewIDOutputMask', 'InputToOutputMasks'].map(bytes),
    ...['InputPrimitive', 'OutputTopology', 'MaxVertexCount', 'OutputStreamMask'].map((name) => u8(name)),
  ],
  CSInfo: () => threadGroup,
  MSInfo: () => [
    ...elements('Output', 'PrimOutput'),
    ...['ViewIDOutputMask', 'ViewIDPrimOutputMask'].map(bytes),
    ...threadGroup,
    u32('GroupSharedBytesDependentOnViewID'),
    u32('PayloadSizeInBytes'),
    u16('MaxOutputVertices'),
    u16('MaxOutputPrimitives'),
    u8('MeshOutputTopology'),
  ],
  ASInfo: () => [...threadGroup, u32('PayloadSizeInBytes')],
};
