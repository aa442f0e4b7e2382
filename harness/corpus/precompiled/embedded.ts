import { inflateSync } from 'node:zlib';
import { readBitstream } from '../../dxc/bitstream.js';
import { READER_LIMITS, pastLimit } from '../limits.js';

/** What a compile with debug information keeps of its input. */
export interface Embedded {
  /** The main file comes first. */
  files: { name: string; text: string }[];
  args: string[];
}

const Section = { contents: 0, names: 1, args: 2 };
const Block = { metadata: 15 };
const Metadata = { string: 1, node: 3, name: 4, distinctNode: 5, kind: 6, namedNode: 10 };

/** Entries that each begin with their own size. */
function entriesOf(bytes: Buffer, count: number): Buffer[] {
  if (count > READER_LIMITS.embeddedFiles) throw pastLimit('embeddedFiles');
  const entries: Buffer[] = [];
  for (let at = 0; entries.length < count; at += entries.at(-1)?.length ?? 0) {
    const size = bytes.readUInt32LE(at);
    if (size < 8) throw new RangeError('an entry is too short');
    entries.push(bytes.subarray(at, at + size));
  }
  return entries;
}

/** Its length counts a closing zero. */
const stringAt = (entry: Buffer, start: number, length: number): string =>
  entry.toString('utf8', start, start + length - 1);

/** The SRCI part of a PDB: DxilSourceInfo, in DXC's DxilContainer.h. */
export function readSourceInfo(part: Buffer): Embedded {
  const sections = new Map(
    entriesOf(part.subarray(8), part.readUInt16LE(6)).map((one) => [one.readUInt16LE(6), one.subarray(8)]),
  );
  const section = (type: number): Buffer => sections.get(type) ?? Buffer.alloc(0);
  const [names, contents, args] = [section(Section.names), section(Section.contents), section(Section.args)];
  const stored = contents.subarray(20, 20 + contents.readUInt32LE(8));
  const isPacked = contents.readUInt16LE(6) === 1;
  const unpacked = isPacked ? inflateSync(stored, { maxOutputLength: READER_LIMITS.embeddedSourceBytes }) : stored;
  if (unpacked.length > READER_LIMITS.embeddedSourceBytes) throw pastLimit('embeddedSourceBytes');
  const texts = entriesOf(unpacked, contents.readUInt32LE(16)).map((entry) =>
    stringAt(entry, 12, entry.readUInt32LE(8)),
  );
  const files = entriesOf(names.subarray(10), names.readUInt32LE(4)).map((entry, index) => ({
    name: stringAt(entry, 16, entry.readUInt32LE(8)),
    text: texts[index] ?? '',
  }));
  // Each option is its name and then its value, of which either may be empty.
  const pairs = args.toString('utf8', 12, 12 + args.readUInt32LE(4)).split('\0');
  return { files, args: pairs.flatMap((word, index) => (word === '' ? [] : index % 2 === 0 ? `-${word}` : word)) };
}

/** The ILDB part, whose module has `!dx.source.contents` and `!dx.source.args`. */
export function readDebugModule(part: Buffer): Embedded {
  const start = 8 + part.readUInt32LE(16);
  const module = readBitstream(part.subarray(start, start + part.readUInt32LE(20)));
  const metadata: (string | number[] | undefined)[] = [];
  const named = new Map<string, number[]>();
  let name = '';
  for (const block of module.kind === 'block' ? module.entries() : []) {
    for (const entry of block.kind === 'block' && block.id === Block.metadata ? block.entries() : []) {
      if (entry.kind !== 'record' || entry.code === Metadata.kind) continue;
      const { code, operands } = entry;
      if (code === Metadata.name) name = Buffer.from(operands).toString();
      else if (code === Metadata.namedNode) named.set(name, operands);
      else if (code === Metadata.string) metadata.push(Buffer.from(operands).toString());
      else metadata.push(code === Metadata.node || code === Metadata.distinctNode ? operands : undefined);
    }
  }
  // An operand of a node is a metadata number plus one.
  const stringsOf = (wanted: string): string[][] =>
    (named.get(`dx.source.${wanted}`) ?? [])
      .map((number) => metadata[number])
      .map((node) =>
        (Array.isArray(node) ? node : [])
          .map((operand) => metadata[operand - 1])
          .filter((one) => typeof one === 'string'),
      );
  if ((named.get('dx.source.contents')?.length ?? 0) > READER_LIMITS.embeddedFiles) throw pastLimit('embeddedFiles');
  const [args = []] = stringsOf('args');
  // Older compilers keep the defines apart from the other options.
  const defines = args.some((word) => /^[-/]D/.test(word)) ? [] : (stringsOf('defines')[0] ?? []);
  return {
    files: stringsOf('contents').map(([file = '', text = '']) => ({ name: file, text })),
    args: [...args, ...defines.flatMap((define) => ['-D', define])],
  };
}
