import { readFileSync } from 'node:fs';
import path from 'node:path';
import { orElse } from '../../support/errors.js';
import { isFile } from '../../support/files.js';
import {
  OUT_POINTER,
  POINTER,
  WIDE_TEXT,
  call,
  check,
  enter,
  own,
  queryInterface,
  type NativeFunction,
  type Pointer,
} from './com.js';
import { VersionInfo, type ComClass } from './dxc-api.js';
import { koffi } from './koffi.js';
import { importsOf, missingImportsError } from './missing-imports.js';

// The handles are kept: koffi unloads a library once nothing refers to it.
const factories = new Map<string, NativeFunction>();

function missingImports(library: string): string[] {
  const isFound = (name: string): boolean =>
    isFile(path.join(path.dirname(library), name)) || orElse(() => Boolean(koffi.load(name)), false);
  return orElse(() => importsOf(readFileSync(library)), []).filter((name) => !isFound(name));
}

function load(library: string): ReturnType<typeof koffi.load> {
  try {
    return koffi.load(library);
  } catch (error) {
    const missing = process.platform === 'win32' ? missingImports(library) : [];
    throw missing.length > 0 ? missingImportsError(library, missing) : error;
  }
}

/** Creates an object of the library at this very path; nothing is searched for. */
export function createObject(library: string, { name, classId, interfaceId }: ComClass): Pointer {
  const factory =
    factories.get(library) ??
    (load(library).func('DxcCreateInstance', 'uint32', [POINTER, POINTER, OUT_POINTER]) as NativeFunction);
  factories.set(library, factory);
  const result = [null];
  check(enter(factory, [classId, interfaceId, result]), `Creating the library's ${name}`);
  const object = own(result);
  if (!object) throw new Error(`The library has no ${name}.`);
  return object;
}

export function versionOf(object: Pointer): string {
  const info = queryInterface(object, VersionInfo.interfaceId);
  // Only the first validator lacks the interface.
  if (!info) return '1.0';
  const [major, minor] = [[0], [0]];
  check(call(info, VersionInfo.getVersion, major, minor), 'Asking for the version');
  return `${major[0]}.${minor[0]}`;
}

export function commitOf(object: Pointer): string | undefined {
  const info = queryInterface(object, VersionInfo.commitInterfaceId);
  const [count, hash] = [[0], [null as string | null]];
  return info && call(info, VersionInfo.getCommitInfo, count, hash) === 0 ? `${count[0]}-${hash[0]}` : undefined;
}

const LC_CTYPE_MASK = 1;

/** On Linux DXC makes and frees a locale for each string that it converts. One that is kept spares it reading a file. */
export function keepLocaleLoaded(): void {
  if (process.platform === 'linux')
    koffi.load(null).func('void *newlocale(int, const char *, void *)')(LC_CTYPE_MASK, 'C.UTF-8', null);
}

/** The validator library in this process, if there is one. */
export function loadedValidator(): string | undefined {
  if (process.platform !== 'win32') return /\/.*\/libdxil\.so.*/.exec(readFileSync('/proc/self/maps', 'utf8'))?.[0];
  const kernel = koffi.load('kernel32.dll');
  const handle = kernel.func('GetModuleHandleW', POINTER, [WIDE_TEXT])('dxil.dll') as Pointer | null;
  if (!handle) return undefined;
  const name = Buffer.alloc(65_536);
  const getFileName = kernel.func('GetModuleFileNameW', 'uint32', [POINTER, POINTER, 'uint32']);
  return name.toString('utf16le', 0, 2 * (getFileName(handle, name, name.length / 2) as number));
}
