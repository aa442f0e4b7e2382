import { once, remember } from '../../support/once.js';
import { OUT_POINTER, POINTER, call, check, method, own, type Method, type Pointer } from './com.js';
import { Validator } from './dxc-api.js';
import { koffi } from './koffi.js';

// An IMalloc for a validator, which shows what its memory streams held.
//
// A validator takes every object from its allocator, so a callback for each block would make it several times slower.
// These methods are therefore those of COM's own allocator, which keeps no state in its object. Only AddRef comes here.
// A stream calls it as it is about to free its buffer, and Free is then diverted for a moment.

const SLOT_COUNT = 9;
const [QUERY_INTERFACE, ADD_REF, RELEASE] = [method(0, [POINTER, POINTER]), method(1, []), method(2, [])];
const FREE = method(5, [POINTER], 'void');
const GET_SIZE = method(6, [POINTER], 'size_t');
const TASK_MEMORY = 1;
const E_NOINTERFACE = 0x80004002;

/** A stream frees its buffer and then itself. */
const FREES_AFTER_ADD_REF = 2;

let freed: Buffer[] | undefined;
let atNextAddRef: (() => void) | undefined;

function createAllocator(): Pointer {
  const result = [null as Pointer | null];
  const getAllocator = koffi.load('ole32.dll').func('CoGetMalloc', 'uint32', ['uint32', OUT_POINTER]);
  check(getAllocator(TASK_MEMORY, result) as number, "Asking for COM's allocator");
  const real = result[0] as Pointer;
  const methods = koffi.decode(koffi.decode(real, POINTER), POINTER, SLOT_COUNT) as Pointer[];
  const table = koffi.alloc(POINTER, SLOT_COUNT) as Pointer;
  const put = (slot: number, address: unknown): void => koffi.encode(table, slot * 8, POINTER, address);
  const callback = ({ prototype }: Method, body: (self: Pointer, block: Pointer) => unknown): unknown =>
    koffi.register(body, koffi.pointer(prototype));

  let freesToWatch = 0;
  const watchedFree = callback(FREE, (_self, block) => {
    if (--freesToWatch === 0) put(FREE.slot, methods[FREE.slot]);
    const size = block ? Number(call<number | bigint>(real, GET_SIZE, block)) : 0;
    if (size > 0) freed?.push(Buffer.from(new Uint8Array(koffi.view(block, size))));
    call(real, FREE, block);
  });
  const addRef = (): number => {
    const work = atNextAddRef;
    atNextAddRef = undefined;
    work?.();
    freesToWatch = FREES_AFTER_ADD_REF;
    put(FREE.slot, watchedFree);
    return 1;
  };
  methods.forEach((address, slot) => put(slot, address));
  put(
    QUERY_INTERFACE.slot,
    callback(QUERY_INTERFACE, () => E_NOINTERFACE),
  );
  put(ADD_REF.slot, callback(ADD_REF, addRef));
  put(
    RELEASE.slot,
    callback(RELEASE, () => 1),
  );
  const allocator = koffi.alloc(POINTER, 1) as Pointer;
  koffi.encode(allocator, POINTER, table);
  return allocator;
}

const allocator = once(createAllocator);

// The handles are kept: koffi unloads a library once nothing refers to it.
const factories = new Map<string, (...args: unknown[]) => unknown>();

/**
 * Gives `work` a way to make validators of a Windows library that use this allocator. Some releases use the one that
 * they were created with, and others the one that their thread has, which DxcCreateInstance2 sets only while it runs.
 * So `work` runs inside such a call, when the new object takes its reference to the allocator.
 */
export function withWatchedAllocator<Result>(
  library: string,
  work: (createValidator: () => Pointer) => Result,
): Result {
  const factory = remember(factories, library, () =>
    koffi.load(library).func('DxcCreateInstance2', 'uint32', [POINTER, POINTER, POINTER, OUT_POINTER]),
  );
  const createValidator = (): Pointer => {
    const result = [null];
    check(factory(allocator(), Validator.classId, Validator.interfaceId, result) as number, 'Creating a validator');
    return own(result) as Pointer;
  };
  let outcome = (): Result => {
    throw new Error('The library does not use the allocator that it is given.');
  };
  atNextAddRef = () => {
    try {
      const result = work(createValidator);
      outcome = () => result;
    } catch (error) {
      // It must not unwind through the library.
      outcome = () => {
        throw error;
      };
    }
  };
  try {
    createValidator();
  } finally {
    atNextAddRef = undefined;
  }
  return outcome();
}

/** The buffers of the streams that ended during `work`, among a few other blocks. */
export function streamsEndedBy(work: () => void): Buffer[] {
  const blocks: Buffer[] = (freed = []);
  try {
    work();
    return blocks;
  } finally {
    freed = undefined;
  }
}
