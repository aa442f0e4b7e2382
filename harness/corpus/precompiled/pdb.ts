import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { isContainer } from '../../dxc/container.js';
import { codeOf } from '../../support/errors.js';
import { LIMITS, formatBytes } from '../../support/limits.js';
import { ReadError } from '../limits.js';

// A PDB is a file system of numbered streams, each a list of blocks. DXC puts a container into one of them.
const HEADER = { bytes: 56, blockSize: 32, directoryBytes: 44, directoryListBlock: 52 };
const CONTAINER_STREAM = 5;
const UNUSED_STREAM = 0xffffffff;

function containerOf(descriptor: number): Buffer | ReadError | undefined {
  const most = Math.min(fstatSync(descriptor).size, LIMITS.containerFileBytes);
  const read = (position: number, length: number): Buffer => {
    const bytes = Buffer.alloc(Math.min(length, most));
    return bytes.subarray(0, readSync(descriptor, bytes, 0, bytes.length, position));
  };
  const header = read(0, HEADER.bytes);
  const blockSize = header.readUInt32LE(HEADER.blockSize);
  if (blockSize < 512 || blockSize > 65_536) return undefined;
  const blocksFor = (length: number): number => (length === UNUSED_STREAM ? 0 : Math.ceil(length / blockSize));
  const stream = (list: Buffer, length: number): Buffer => {
    const kept = Math.min(length, most);
    const blocks = Array.from({ length: blocksFor(kept) }, (_, at) =>
      read(list.readUInt32LE(4 * at) * blockSize, blockSize),
    );
    return Buffer.concat(blocks).subarray(0, kept);
  };
  const directoryBytes = header.readUInt32LE(HEADER.directoryBytes);
  const directoryList = read(header.readUInt32LE(HEADER.directoryListBlock) * blockSize, 4 * blocksFor(directoryBytes));
  const directory = stream(directoryList, directoryBytes);
  const count = directory.readUInt32LE(0);
  if (count <= CONTAINER_STREAM) return undefined;
  const lengthOf = (index: number): number => directory.readUInt32LE(4 + 4 * index);
  let start = 4 + 4 * count;
  for (let index = 0; index < CONTAINER_STREAM; index++) start += 4 * blocksFor(lengthOf(index));
  const list = directory.subarray(start);
  const length = lengthOf(CONTAINER_STREAM);
  if (blocksFor(length) === 0 || !isContainer(stream(list, 4))) return undefined;
  if (length <= LIMITS.containerFileBytes) return stream(list, length);
  return new ReadError(`its shader goes past the limit of ${formatBytes(LIMITS.containerFileBytes)}`);
}

/** The container in a shader's PDB. A PDB of C++ may take gigabytes, so only the blocks that tell are read. */
export function containerOfPdb(file: string): Buffer | ReadError | undefined {
  let descriptor: number | undefined;
  try {
    return containerOf((descriptor = openSync(file, 'r')));
  } catch (error) {
    // It was cut short, or cannot be opened.
    if (codeOf(error) === undefined) throw error;
    return undefined;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
