import { crc32, deflateRawSync, gzipSync } from 'node:zlib';
import { Header } from 'tar';

// Written byte by byte, since archivers refuse to make the bad archives that these tests need.

function fields(...pairs) {
  return Buffer.concat(
    pairs.map(([width, value]) => {
      const bytes = Buffer.alloc(width);
      bytes.writeUIntLE(value, 0, width);
      return bytes;
    }),
  );
}

function entriesOf(files) {
  return Object.entries(files).map(([name, value]) =>
    typeof value === 'string' || Buffer.isBuffer(value)
      ? { name, content: Buffer.from(value) }
      : { name, content: Buffer.alloc(0), ...value },
  );
}

/** `files` maps a name to its content, to `{ link }`, or to `{ size }` for an entry that lies about its size. */
export function zip(files) {
  const locals = [];
  const centrals = [];
  let offset = 0;
  for (const entry of entriesOf(files)) {
    const name = Buffer.from(entry.name);
    const content = entry.link ? Buffer.from(entry.link) : entry.content;
    const packed = deflateRawSync(content, { level: 1 });
    const sizes = fields([4, crc32(content)], [4, packed.length], [4, entry.size ?? content.length]);
    const shared = Buffer.concat([
      fields([2, 20], [2, 0x800], [2, 8], [4, 0]),
      sizes,
      fields([2, name.length], [2, 0]),
    ]);
    const mode = entry.link ? 0o120777 : 0o100644;
    const place = fields([6, 0], [4, mode * 0x10000], [4, offset]);
    centrals.push(fields([4, 0x02014b50], [2, 0x314]), shared, place, name);
    locals.push(Buffer.concat([fields([4, 0x04034b50]), shared, name, packed]));
    offset += locals.at(-1).length;
  }
  const directory = Buffer.concat(centrals);
  const counts = fields([2, locals.length], [2, locals.length]);
  const end = [fields([4, 0x06054b50], [4, 0]), counts, fields([4, directory.length], [4, offset], [2, 0])];
  return Buffer.concat([...locals, directory, ...end]);
}

/** As `zip`. No file has an execute bit. */
export function tarGz(files) {
  const blocks = entriesOf(files).flatMap(({ name, content, link, size }) => {
    const type = link ? 'SymbolicLink' : 'File';
    const header = new Header({ path: name, type, linkpath: link, mode: 0o644, size: size ?? content.length });
    header.encode();
    return [header.block, content, Buffer.alloc((512 - (content.length % 512)) % 512)];
  });
  return gzipSync(Buffer.concat([...blocks, Buffer.alloc(1024)]), { level: 1 });
}
