import { HEADER_BYTES } from '../container.js';

const VERSION_OFFSET = 20;

export function littleEndian(...numbers: number[]): Buffer {
  const bytes = Buffer.alloc(4 * numbers.length);
  numbers.forEach((number, index) => bytes.writeUInt32LE(number, 4 * index));
  return bytes;
}

/** Where each piece begins, when they follow a header and a list of these offsets. */
export function offsetsOf(headerBytes: number, pieces: readonly Buffer[]): number[] {
  let end = headerBytes + 4 * pieces.length;
  return pieces.map(({ length }) => (end += length) - length);
}

/** An unsigned container of these parts, in their order. */
export function buildContainer(parts: ReadonlyMap<string, Buffer>): Buffer {
  const pieces = [...parts].map(([name, bytes]) =>
    Buffer.concat([Buffer.from(name, 'latin1'), littleEndian(bytes.length), bytes]),
  );
  const offsets = littleEndian(...offsetsOf(HEADER_BYTES, pieces));
  const container = Buffer.concat([Buffer.alloc(HEADER_BYTES), offsets, ...pieces]);
  container.write('DXBC', 'latin1');
  littleEndian(1, container.length, pieces.length).copy(container, VERSION_OFFSET);
  return container;
}
