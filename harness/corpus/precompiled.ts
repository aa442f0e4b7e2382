import { closeSync, openSync, readSync } from 'node:fs';
import { readNamedIntegers } from '../dxc/bitcode.js';
import { isContainer, readContainerHeader, readParts } from '../dxc/container.js';
import { InputError } from '../support/errors.js';
import { isFile, sha256 } from '../support/files.js';
import { LIMITS } from '../support/limits.js';
import { mapWithPauses } from '../support/pauses.js';
import { readBoundedFile } from '../support/text.js';
import { isSource, unusable, type Corpus, type FoundFile } from './corpus.js';
import { ReadError } from './limits.js';
import { labelled } from './names.js';
import { ARRAY_EXTENSIONS, byteArraysIn } from './precompiled/byte-arrays.js';
import { containerOfPdb } from './precompiled/pdb.js';
import { hasEmbeddedSource, shaderOfEmbeddedSource } from './precompiled/recompile.js';
import type { Located, FoundShader, UnusableReason } from './shader.js';

const CONTAINER_EXTENSIONS = new Set(['.cso', '.dxil', '.dxbc']);
const BLOB_MAGIC = 'NVSP';
/** An entry of a blob is the length of its defines, the length of its shader, and then these two. */
const ENTRY_HEADER_BYTES = 8;
const SNIFFED_BYTES = 32;
const BITCODE_MAGIC = 'BC\xc0\xde';
const PDB_MAGIC = 'Microsoft C/C++ MSF 7.00';

const OTHER_FORMATS: [magic: string, why: UnusableReason, reason: string][] = [
  ['\x03\x02\x23\x07', 'not-dxil', 'It is SPIR-V, which no DXIL validator reads.'],
  [BITCODE_MAGIC, 'unreadable', 'It is bare LLVM bitcode, and a validator needs the container around it (dxc -Fo).'],
  ['version https://git-lfs', 'unreadable', 'It is a Git LFS pointer: run `git lfs pull`.'],
];

function isBlob(bytes: Buffer): boolean {
  return bytes.toString('latin1', 0, BLOB_MAGIC.length) === BLOB_MAGIC;
}

/** What the first bytes of a file show it to be. */
function sniff(file: string): 'container' | 'bitcode' | 'pdb' | undefined {
  const buffer = Buffer.alloc(SNIFFED_BYTES);
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, 'r');
    const start = buffer.subarray(0, readSync(descriptor, buffer));
    // Both headers hold small numbers, and so a zero byte. A text that begins with "DXBC" has none.
    if ((isContainer(start) || isBlob(start)) && start.includes(0)) return 'container';
    const text = start.toString('latin1');
    return text.startsWith(BITCODE_MAGIC) ? 'bitcode' : text.startsWith(PDB_MAGIC) ? 'pdb' : undefined;
  } catch {
    // Neither its name nor its content says that it is a shader.
    return undefined;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function partsOf(bytes: Buffer): Map<string, Buffer> {
  const parts = readParts(bytes);
  return typeof parts === 'string' ? new Map<string, Buffer>() : parts;
}

function whyUnusable(bytes: Buffer): [UnusableReason, string] | undefined {
  if (bytes.length === 0) return ['unreadable', 'It is damaged: it is empty.'];
  const other = OTHER_FORMATS.find(([magic]) => bytes.toString('latin1', 0, magic.length) === magic);
  if (other) return [other[1], other[2]];
  const header = readContainerHeader(bytes);
  switch (header.kind) {
    case 'dxil':
      return undefined;
    case 'dxbc':
      return ['not-dxil', 'It is old DXBC (shader model 5.1 or below), which no DXIL validator reads.'];
    case 'no-program':
      if (partsOf(bytes).has('RTS0') && partsOf(bytes).size === 1) return undefined;
      return ['no-module', 'The container holds no program, only parts such as reflection data.'];
    case 'damaged':
      return ['unreadable', `It is damaged: ${header.reason}.`];
  }
}

function containerAt(place: Located, bytes: Buffer, offset: number, length: number): FoundShader {
  const reason = whyUnusable(bytes.subarray(offset, offset + length));
  return reason
    ? unusable(place, ...reason)
    : { kind: 'container', name: place.name, file: place.file, offset, length };
}

function readBlob({ name, file }: Located, bytes: Buffer): FoundShader[] {
  const shaders: FoundShader[] = [];
  for (let entry = BLOB_MAGIC.length; entry < bytes.length;) {
    const cutShort = (): FoundShader[] => [
      ...shaders,
      unusable(
        { name, file },
        'unreadable',
        `It is damaged: entry ${shaders.length + 1} of the ShaderMake blob runs past its end.`,
      ),
    ];
    const definesStart = entry + ENTRY_HEADER_BYTES;
    if (definesStart > bytes.length) return cutShort();
    const offset = definesStart + bytes.readUInt32LE(entry);
    const length = bytes.readUInt32LE(entry + 4);
    // An empty entry ends a blob.
    if (length === 0) break;
    if (offset + length > bytes.length) return cutShort();
    if (shaders.length === LIMITS.permutationsPerLine) {
      return [
        unusable(
          { name, file },
          'unreadable',
          `The ShaderMake blob has more than the limit of ${shaders.length} entries.`,
        ),
      ];
    }
    const defines = bytes.toString('utf8', definesStart, offset) || 'default';
    shaders.push(containerAt({ name: labelled(name, defines.split(' ')), file }, bytes, offset, length));
    entry = offset + length;
  }
  return shaders.length > 0
    ? shaders
    : [unusable({ name, file }, 'unreadable', 'The ShaderMake blob holds no shader.')];
}

function shadersIn(place: Located, bytes: Buffer): FoundShader[] {
  return isBlob(bytes) ? readBlob(place, bytes) : [containerAt(place, bytes, 0, bytes.length)];
}

function withBytesOf(place: Located, read: (bytes: Buffer) => FoundShader[]): FoundShader[] {
  try {
    return read(readBoundedFile(place.file, LIMITS.containerFileBytes));
  } catch (error) {
    if (error instanceof InputError) return [unusable(place, 'unreadable', error.message)];
    if (error instanceof ReadError) return [unusable(place, 'unreadable', error.reason)];
    throw error;
  }
}

/** A container or a blob, and then the compile that a container with debug information was made by. */
export function readPrecompiled({ name, file }: Located): FoundShader[] {
  return withBytesOf({ name, file }, (bytes) => {
    const parts = partsOf(bytes);
    if (!hasEmbeddedSource(parts)) return shadersIn({ name, file }, bytes);
    const again = shaderOfEmbeddedSource({ name: labelled(name, ['embedded', 'source']), file }, parts);
    return [...shadersIn({ name, file }, bytes), ...(again ? [again] : [])];
  });
}

function readByteArrays({ name, file }: FoundFile): FoundShader[] {
  return withBytesOf({ name, file }, (text) =>
    byteArraysIn(text).flatMap(({ variable, line, bytes }, _, all) =>
      shadersIn({ name: all.length > 1 ? labelled(name, [variable]) : name, file, line }, bytes).map((shader) =>
        shader.kind === 'container' ? { ...shader, line, bytes } : shader,
      ),
    ),
  );
}

function readPdb({ name, file, isGiven }: FoundFile): FoundShader[] {
  const container = containerOfPdb(file);
  if (container instanceof ReadError) return [unusable({ name, file }, 'unreadable', container.reason)];
  // Most PDBs are those of C++.
  if (!container) return isGiven ? [unusable({ name, file }, 'unreadable', 'It is a PDB that holds no shader.')] : [];
  const parts = readParts(container);
  if (typeof parts === 'string') return [unusable({ name, file }, 'unreadable', `It is a damaged PDB: ${parts}.`)];
  const reason = 'It is the PDB of a shader, and holds no source to compile again.';
  return [shaderOfEmbeddedSource({ name, file }, parts) ?? unusable({ name, file }, 'no-module', reason)];
}

/** An object file for link-time optimization is bitcode too. */
function readBitcode(found: FoundFile): FoundShader[] {
  const isDxil = (bytes: Buffer): boolean => ['dx.version', 'dx.valver'].some((name) => readNamedIntegers(bytes, name));
  return withBytesOf(found, (bytes) => (found.isGiven || isDxil(bytes) ? shadersIn(found, bytes) : []));
}

function shadersOfFile(found: FoundFile): FoundShader[] {
  if (CONTAINER_EXTENSIONS.has(found.extension)) return readPrecompiled(found);
  const kind = sniff(found.file);
  if (kind) return { container: readPrecompiled, bitcode: readBitcode, pdb: readPdb }[kind](found);
  return ARRAY_EXTENSIONS.has(found.extension) && isFile(found.file) ? readByteArrays(found) : [];
}

/** Compiled shaders: containers, ShaderMake blobs, PDBs, and byte arrays in C. */
export const precompiled: Corpus = async (files) => {
  const shaders = (
    await mapWithPauses(
      files.filter((found) => !isSource(found)),
      shadersOfFile,
    )
  ).flat();
  // A container and its PDB hold the same source.
  const compiles = new Set<string>();
  const isNew = (shader: FoundShader): boolean => {
    if (shader.kind !== 'source') return true;
    const key = sha256(
      JSON.stringify([shader.args, shader.text]).replaceAll(JSON.stringify(shader.cwd).slice(1, -1), ''),
    );
    return !compiles.has(key) && Boolean(compiles.add(key));
  };
  return { shaders: shaders.filter(isNew), claimed: shaders.map(({ file }) => file) };
};
