import { POINTER, check, guid, method, type Pointer } from './com.js';
import { koffi } from './koffi.js';
import { permanentObject } from './objects.js';

// COM tells a registered IMallocSpy of every block that its allocator hands out and takes back.

const MALLOC_SPY = guid('0000001d-0000-0000-c000-000000000046');

type Size = number | bigint;

interface Watch {
  wants(size: number): boolean;
  /** The wanted blocks that are in use, with their sizes. */
  live: Map<Pointer, number>;
  freed: Buffer[];
}

let watch: Watch | undefined;
let askedSize = 0;
let isRegistered = false;

function noteSize(size: Size): Size {
  askedSize = Number(size);
  return size;
}

function noteBlock(_self: Pointer, block: Pointer | null): Pointer | null {
  if (block && watch?.wants(askedSize)) watch.live.set(block, askedSize);
  return block;
}

function copyBlock(_self: Pointer, block: Pointer | null): Pointer | null {
  const size = block && watch?.live.get(block);
  if (block && size) {
    watch?.live.delete(block);
    watch?.freed.push(Buffer.from(new Uint8Array(koffi.view(block, size))));
  }
  return block;
}

function beforeResizing(_self: Pointer, block: Pointer | null, size: Size, actual: Pointer): Size {
  if (block) watch?.live.delete(block);
  koffi.encode(actual, POINTER, block);
  return noteSize(size);
}

/** It is never revoked: COM refuses that while any block that the spy saw is in use. */
function register(): void {
  const same = (_self: Pointer, value: unknown): unknown => value;
  const nothing = (): void => undefined;
  const spy = permanentObject(MALLOC_SPY, [
    [method(3, ['size_t'], 'size_t'), (_self, size: Size) => noteSize(size)],
    [method(4, [POINTER], POINTER), noteBlock],
    [method(5, [POINTER, 'int'], POINTER), copyBlock],
    [method(6, ['int'], 'void'), nothing],
    [method(7, [POINTER, 'size_t', POINTER, 'int'], 'size_t'), beforeResizing],
    [method(8, [POINTER, 'int'], POINTER), noteBlock],
    // GetSize, DidAlloc and HeapMinimize, before and after.
    [method(9, [POINTER, 'int'], POINTER), same],
    [method(10, ['size_t', 'int'], 'size_t'), same],
    [method(11, [POINTER, 'int'], POINTER), same],
    [method(12, [POINTER, 'int', 'int'], 'int'), (_self, _block: Pointer, _isSpied: number, answer: number) => answer],
    [method(13, [], 'void'), nothing],
    [method(14, [], 'void'), nothing],
  ]);
  const status = koffi.load('ole32.dll').func('CoRegisterMallocSpy', 'uint32', [POINTER])(spy) as number;
  check(status, "Watching COM's allocator");
  isRegistered = true;
}

/** What the blocks of a wanted size held when they were freed, for those that `work` took and gave back. Windows only. */
export function blocksFreedBy(work: () => void, wants: (size: number) => boolean): Buffer[] {
  if (!isRegistered) register();
  const freed: Buffer[] = [];
  watch = { wants, live: new Map(), freed };
  try {
    work();
    return freed;
  } finally {
    watch = undefined;
  }
}
