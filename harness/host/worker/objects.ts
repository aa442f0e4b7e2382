import { POINTER, call, guid, method, own, type Method, type Pointer } from './com.js';
import { Blob, IncludeHandler } from './dxc-api.js';
import { koffi } from './koffi.js';

// The COM objects that this process implements. A validator library has no class that makes blobs.

const S_OK = 0;
const E_NOINTERFACE = 0x80004002;
const FILE_NOT_FOUND = 0x80070002;
const UTF8_CODE_PAGE = 65001;
const UNKNOWN_INTERFACE = guid('00000000-0000-0000-c000-000000000046');

type Implementation = [Method, (self: Pointer, ...args: never[]) => unknown];

interface Instance {
  references: number;
  data: Pointer;
  size: number;
  isText: boolean;
}

const instances = new Map<Pointer, Instance>();

function instanceAt(self: Pointer): Instance {
  const instance = instances.get(self);
  if (!instance) throw new Error('The library used an object that it had released.');
  return instance;
}

function release(self: Pointer): number {
  const remaining = --instanceAt(self).references;
  if (remaining === 0) {
    instances.delete(self);
    koffi.free(self);
  }
  return remaining;
}

function methodTable(interfaceIds: Buffer[], methods: Implementation[]): Pointer {
  const queryInterface = (self: Pointer, wanted: Pointer, result: Pointer): number => {
    const id = Buffer.from(koffi.view(wanted, UNKNOWN_INTERFACE.length));
    const isOffered = [UNKNOWN_INTERFACE, ...interfaceIds].some((offered) => offered.equals(id));
    koffi.encode(result, POINTER, isOffered ? self : null);
    if (isOffered) instanceAt(self).references++;
    return isOffered ? S_OK : E_NOINTERFACE;
  };
  const all: Implementation[] = [
    [method(0, [POINTER, POINTER]), queryInterface],
    [method(1, []), (self) => ++instanceAt(self).references],
    [method(2, []), release],
    ...methods,
  ];
  const table = koffi.alloc(POINTER, all.length) as Pointer;
  for (const [{ slot, prototype }, implementation] of all) {
    koffi.encode(table, slot * 8, POINTER, koffi.register(implementation, koffi.pointer(prototype)));
  }
  return table;
}

const DATA_OFFSET = 16;

function createInstance(table: Pointer, bytes: Buffer, isText: boolean): Pointer {
  // The zero after the data is for readers that expect a C string.
  const self = koffi.alloc('uint8', DATA_OFFSET + bytes.length + 1) as Pointer;
  koffi.encode(self, POINTER, table);
  const data = self + BigInt(DATA_OFFSET);
  if (bytes.length > 0) bytes.copy(Buffer.from(koffi.view(data, bytes.length)));
  instances.set(self, { references: 1, data, size: bytes.length, isText });
  return self;
}

function getEncoding(self: Pointer, isKnown: Pointer, codePage: Pointer): number {
  const { isText } = instanceAt(self);
  koffi.encode(isKnown, 'uint32', Number(isText));
  koffi.encode(codePage, 'uint32', isText ? UTF8_CODE_PAGE : 0);
  return S_OK;
}

const BLOB_TABLE = methodTable(
  [Blob.interfaceId, Blob.encodingInterfaceId],
  [
    [Blob.getBufferPointer, (self) => instanceAt(self).data],
    [Blob.getBufferSize, (self) => instanceAt(self).size],
    [Blob.getEncoding, getEncoding],
  ],
);

export function createBlob(bytes: Buffer, kind: 'utf8' | 'binary'): Pointer {
  const blob = createInstance(BLOB_TABLE, bytes, kind === 'utf8');
  own([blob]);
  return blob;
}

export function readBlob(blob: Pointer): Buffer {
  const size = Number(call<number | bigint>(blob, Blob.getBufferSize));
  if (size === 0) return Buffer.alloc(0);
  return Buffer.from(new Uint8Array(koffi.view(call<Pointer>(blob, Blob.getBufferPointer), size)));
}

type IncludeReader = (name: string) => { bytes: Buffer; isText: boolean } | undefined;

let readInclude: IncludeReader = () => undefined;

function loadSource(_self: Pointer, name: string, result: Pointer): number {
  const file = readInclude(name);
  koffi.encode(result, POINTER, file ? createInstance(BLOB_TABLE, file.bytes, file.isText) : null);
  return file ? S_OK : FILE_NOT_FOUND;
}

const INCLUDE_HANDLER = createInstance(
  methodTable([IncludeHandler.interfaceId], [[IncludeHandler.loadSource, loadSource]]),
  Buffer.alloc(0),
  false,
);

/** The one include handler, set to read through `reader`. A worker compiles one shader at a time. */
export function includeHandler(reader: IncludeReader): Pointer {
  readInclude = reader;
  return INCLUDE_HANDLER;
}
