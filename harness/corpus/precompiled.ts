import { closeSync, openSync, readSync } from 'node:fs';
import { isContainer, readContainerHeader } from '../dxc/container.js';
import { InputError } from '../support/errors.js';
import { LIMITS } from '../support/limits.js';
import { readBoundedFile } from '../support/text.js';
import { isSource, joinReadings, unusable, type Corpus, type FoundFile } from './corpus.js';
import { labelled } from './names.js';
import type { Located, FoundShader, UnusableReason } from './shader.js';

const CONTAINER_EXTENSIONS = new Set(['.cso', '.dxil', '.dxbc']);
const BLOB_MAGIC = 'NVSP';
/** An entry of a blob is the length of its defines, the length of its shader, and then these two. */
const ENTRY_HEADER_BYTES = 8;
const SNIFFED_BYTES = 32;

const OTHER_FORMATS: [magic: string, why: UnusableReason, reason: string][] = [
  ['\x03\x02\x23\x07', 'not-dxil', 'It is SPIR-V, which no DXIL validator reads.'],
  ['BC\xc0\xde', 'unreadable', 'It is bare LLVM bitcode, with no container around it.'],
  ['version https://git-lfs', 'unreadable', 'It is a Git LFS pointer: run `git lfs pull`.'],
];

function isBlob(bytes: Buffer): boolean {
  return bytes.toString('latin1', 0, BLOB_MAGIC.length) === BLOB_MAGIC;
}

function hasMagic(file: string): boolean {
  const buffer = Buffer.alloc(SNIFFED_BYTES);
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, 'r');
    const start = buffer.subarray(0, readSync(descriptor, buffer));
    // Both headers hold small numbers, and so a zero byte. A text that begins with "DXBC" has none.
    return (isContainer(start) || isBlob(start)) && start.includes(0);
  } catch {
    // Neither its name nor its content says that it is a shader.
    return false;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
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
      return ['no-module', 'The container holds no program, only parts such as a root signature or reflection data.'];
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

function readBlob({ name, file }: FoundFile, bytes: Buffer): FoundShader[] {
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

function readPrecompiled(found: FoundFile): FoundShader[] {
  try {
    const bytes = readBoundedFile(found.file, LIMITS.containerFileBytes);
    return isBlob(bytes) ? readBlob(found, bytes) : [containerAt(found, bytes, 0, bytes.length)];
  } catch (error) {
    if (error instanceof InputError) return [unusable(found, 'unreadable', error.message)];
    throw error;
  }
}

/** Compiled shaders: containers and ShaderMake blobs, known by their extension or by their first bytes. */
export const precompiled: Corpus = (files) =>
  joinReadings(
    files
      .filter((found) => CONTAINER_EXTENSIONS.has(found.extension) || (!isSource(found) && hasMagic(found.file)))
      .map((found) => ({ shaders: readPrecompiled(found), claimed: [found.file] })),
  );
