import type { Socket } from 'node:net';

// A frame is its length, the length of a JSON text, that text, and then the bytes of the buffers that the text names.
// V8's own serialisation would do, but a worker under Wine may be another version of Node than its parent.
const HEADER_BYTES = 8;

type Slice = { $bytes: [start: number, end: number] };

function replaceLeaves(value: unknown, replace: (leaf: object) => unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  const replacement = replace(value);
  if (replacement !== undefined) return replacement;
  if (Array.isArray(value)) return value.map((item) => replaceLeaves(item, replace));
  const copy: Record<string, unknown> = {};
  for (const key in value) copy[key] = replaceLeaves(value[key as keyof typeof value], replace);
  return copy;
}

export function sendFrame(socket: Socket, message: unknown): void {
  const buffers: Buffer[] = [];
  let size = 0;
  const toSlice = (leaf: object): Slice | undefined => {
    if (!Buffer.isBuffer(leaf)) return undefined;
    buffers.push(leaf);
    size += leaf.length;
    return { $bytes: [size - leaf.length, size] };
  };
  const json = Buffer.from(JSON.stringify(replaceLeaves(message, toSlice)));
  const header = Buffer.allocUnsafe(HEADER_BYTES);
  header.writeUInt32LE(HEADER_BYTES + json.length + size, 0);
  header.writeUInt32LE(json.length, 4);
  socket.write(Buffer.concat([header, json, ...buffers]));
}

function decodeFrame(frame: Buffer): unknown {
  const jsonEnd = HEADER_BYTES + frame.readUInt32LE(4);
  const bytes = frame.subarray(jsonEnd);
  return replaceLeaves(JSON.parse(frame.toString('utf8', HEADER_BYTES, jsonEnd)), (leaf) =>
    '$bytes' in leaf ? bytes.subarray(...(leaf as Slice).$bytes) : undefined,
  );
}

export function receiveFrames(socket: Socket, onMessage: (message: unknown) => void): void {
  let chunks: Buffer[] = [];
  let held = 0;
  let needed = HEADER_BYTES;
  socket.on('data', (chunk: Buffer) => {
    chunks.push(chunk);
    held += chunk.length;
    while (held >= needed) {
      const bytes = chunks.length === 1 && chunks[0] ? chunks[0] : Buffer.concat(chunks);
      needed = bytes.readUInt32LE(0);
      chunks = [bytes];
      if (held < needed) return;
      const frame = bytes.subarray(0, needed);
      held -= needed;
      chunks = held > 0 ? [bytes.subarray(needed)] : [];
      needed = HEADER_BYTES;
      onMessage(decodeFrame(frame));
    }
  });
}
