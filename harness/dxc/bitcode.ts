import { BitstreamError, readBitstream, type BitstreamEntry } from './bitstream.js';

// The numbers of LLVM 3.7's bitcode format, at which DXIL is frozen.
const Block = { module: 8, constants: 11, metadata: 15 };
/** Variables, functions and aliases. */
const GLOBAL_VALUE_CODES = new Set([7, 8, 9]);
const Constant = { setType: 1, zero: 2, integer: 4 };
const Metadata = { value: 2, node: 3, name: 4, distinctNode: 5, kind: 6, namedNode: 10 };

/** Values and metadata are each numbered in the order in which they are written. */
interface Module {
  /** By value number; undefined for what is no integer. */
  integers: (number | undefined)[];
  /** By metadata number: a value's number, a node's operands, or undefined for anything else. */
  metadata: (number | number[] | undefined)[];
}

function readConstants(entries: Iterable<BitstreamEntry>, { integers }: Module): void {
  for (const entry of entries) {
    if (entry.kind !== 'record' || entry.code === Constant.setType) continue;
    const [encoded = 0] = entry.operands;
    // The lowest bit is the sign.
    if (entry.code === Constant.integer) integers.push(encoded % 2 ? -(encoded - 1) / 2 : encoded / 2);
    else integers.push(entry.code === Constant.zero ? 0 : undefined);
  }
}

/** Reads up to the named metadata, and gives the numbers of its nodes. */
function readMetadata(entries: Iterable<BitstreamEntry>, { metadata }: Module, wanted: string): number[] | undefined {
  let isWanted = false;
  for (const entry of entries) {
    if (entry.kind !== 'record' || entry.code === Metadata.kind) continue;
    const { code, operands } = entry;
    if (code === Metadata.name) isWanted = Buffer.from(operands).toString('latin1') === wanted;
    else if (code === Metadata.value) metadata.push(operands[1]);
    else if (code === Metadata.node || code === Metadata.distinctNode) metadata.push(operands);
    else if (code !== Metadata.namedNode) metadata.push(undefined);
    else if (isWanted) return operands;
  }
  return undefined;
}

function integersOfNode({ integers, metadata }: Module, nodeNumber: number | undefined): number[] | undefined {
  const node = metadata[nodeNumber ?? -1];
  if (!Array.isArray(node)) return undefined;
  // An operand is a metadata number plus one, since 0 stands for null.
  const found = node
    .map((operand) => metadata[operand - 1])
    .map((value) => (typeof value === 'number' ? integers[value] : undefined));
  return found.every((integer) => integer !== undefined) ? found : undefined;
}

/** The integers of `!name = !{!N}`, `!N = !{i32 1, i32 8}`; undefined if there are none or the bitcode is damaged. */
export function readNamedIntegers(bitcode: Uint8Array, name: string): number[] | undefined {
  const module: Module = { integers: [], metadata: [] };
  try {
    const top = readBitstream(bitcode);
    if (top.kind !== 'block' || top.id !== Block.module) return undefined;
    for (const entry of top.entries()) {
      if (entry.kind === 'record') {
        if (GLOBAL_VALUE_CODES.has(entry.code)) module.integers.push(undefined);
      } else if (entry.id === Block.constants) {
        readConstants(entry.entries(), module);
      } else if (entry.id === Block.metadata) {
        const nodes = readMetadata(entry.entries(), module, name);
        if (nodes) return integersOfNode(module, nodes[0]);
      }
    }
  } catch (error) {
    if (!(error instanceof BitstreamError)) throw error;
  }
  return undefined;
}
