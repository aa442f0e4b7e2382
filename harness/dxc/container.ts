import { readNamedIntegers } from './bitcode.js';
import { soundSectionsOf } from './parts/runtime-data-sections.js';
import type { Version } from './version.js';

/** What a shader container says of itself, read without any DXC library. */
export type ContainerHeader =
  | { kind: 'dxil'; stage: string; shaderModel: Version; signed: boolean; parts: Map<string, Buffer> }
  | { kind: 'dxbc' }
  | { kind: 'no-program' }
  | { kind: 'damaged'; reason: string };

const MAGIC = 'DXBC';
export const HEADER_BYTES = 32;
const PART_HEADER_BYTES = 8;
const PROGRAM_HEADER_BYTES = 24;
/** The program header gives the bitcode's offset from this place in itself. */
const BITCODE_HEADER_OFFSET = 8;
const STAGES = ['ps', 'vs', 'gs', 'hs', 'ds', 'cs', 'lib', 'lib', 'lib', 'lib', 'lib', 'lib', 'lib', 'ms', 'as', 'lib'];

export function isContainer(bytes: Buffer): boolean {
  return bytes.toString('latin1', 0, MAGIC.length) === MAGIC;
}

/** The parts by name, or what is wrong with the container. */
export function readParts(bytes: Buffer): Map<string, Buffer> | string {
  if (!isContainer(bytes) || bytes.length < HEADER_BYTES) return 'it has no container header';
  const size = bytes.readUInt32LE(24);
  const partCount = bytes.readUInt32LE(28);
  if (size > bytes.length) return `its header promises ${size} bytes and it has ${bytes.length}`;
  if (HEADER_BYTES + 4 * partCount > size) return 'its table of parts runs past its end';
  const parts = new Map<string, Buffer>();
  for (let index = 0; index < partCount; index++) {
    const offset = bytes.readUInt32LE(HEADER_BYTES + 4 * index);
    const start = offset + PART_HEADER_BYTES;
    if (start > size || start + bytes.readUInt32LE(offset + 4) > size) return `part ${index} runs past its end`;
    parts.set(
      bytes.toString('latin1', offset, offset + 4),
      bytes.subarray(start, start + bytes.readUInt32LE(offset + 4)),
    );
  }
  return parts;
}

/** Undefined when the container lacks the part, or is damaged. */
export function partOf(container: Buffer, name: string): Buffer | undefined {
  const parts = readParts(container);
  return typeof parts === 'string' ? undefined : parts.get(name);
}

function bitcodeOf(program: Buffer): Buffer | undefined {
  const start = BITCODE_HEADER_OFFSET + program.readUInt32LE(16);
  const end = start + program.readUInt32LE(20);
  return end <= program.length ? program.subarray(start, end) : undefined;
}

export function readContainerHeader(bytes: Buffer): ContainerHeader {
  const parts = readParts(bytes);
  if (typeof parts === 'string') return { kind: 'damaged', reason: parts };
  const program = parts.get('DXIL');
  if (!program) return { kind: parts.has('SHDR') || parts.has('SHEX') ? 'dxbc' : 'no-program' };
  if (program.length < PROGRAM_HEADER_BYTES) return { kind: 'damaged', reason: 'its DXIL part has no program header' };
  if (!bitcodeOf(program)) return { kind: 'damaged', reason: 'its bitcode runs past the end of its DXIL part' };
  const version = program.readUInt32LE(0);
  return {
    kind: 'dxil',
    stage: STAGES[version >>> 16] ?? 'unknown',
    shaderModel: `${(version >> 4) & 0xf}.${version & 0xf}`,
    signed: bytes.subarray(4, 20).some((byte) => byte !== 0),
    parts,
  };
}

/**
 * The validator version that a container was made for (`!dx.valver`). An older validator rejects it, or crashes.
 * `0.0` means that it is not meant to be validated; undefined, that the bitcode is damaged or has no stamp.
 */
export function stampedValidatorVersion(header: ContainerHeader): Version | undefined {
  const program = header.kind === 'dxil' ? header.parts.get('DXIL') : undefined;
  const bitcode = program && bitcodeOf(program);
  const numbers = bitcode && readNamedIntegers(bitcode, 'dx.valver');
  return numbers?.length === 2 && numbers.every((part) => part >= 0 && part < 2 ** 32) ? numbers.join('.') : undefined;
}

export function isRootSignatureAlone(bytes: Buffer): boolean {
  const parts = readParts(bytes);
  return typeof parts === 'object' && parts.has('RTS0') && !['DXIL', 'SHDR', 'SHEX'].some((name) => parts.has(name));
}

/** A library with no function and no subobject. Every validator accepts it, and that shows nothing. */
export function isEmptyLibrary(bytes: Buffer): boolean {
  const runtimeData = partOf(bytes, 'RDAT');
  const sections = runtimeData && soundSectionsOf(runtimeData);
  return sections?.every(({ name }) => name !== 'Functions' && name !== 'Subobjects') ?? false;
}
