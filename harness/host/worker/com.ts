import type { TypeObject } from 'koffi';
import { remember } from '../../support/once.js';
import { koffi } from './koffi.js';

export type Pointer = bigint;
export type NativeFunction = (...args: unknown[]) => unknown;

/** A COM method: its place in the interface's table, and its signature. */
export interface Method {
  slot: number;
  prototype: TypeObject;
  /** Its implementations so far, by the address of their class's table. No library is ever unloaded. */
  byTable: Map<Pointer, NativeFunction>;
}

export type Parameter = Parameters<typeof koffi.out>[0];

export const POINTER = koffi.pointer('void');
export const WIDE_TEXT = process.platform === 'win32' ? 'const char16_t *' : 'const char32_t *';
export const WIDE_TEXTS = `${WIDE_TEXT}*`;
export const OUT_POINTER: Parameter = koffi.out(koffi.pointer(POINTER));
export const OUT_NUMBER: Parameter = koffi.out(koffi.pointer('uint32'));

export function method(slot: number, parameters: Parameter[], result: Parameter = 'uint32'): Method {
  return { slot, prototype: koffi.proto(result, [POINTER, ...parameters]), byTable: new Map() };
}

export function guid(text: string): Buffer {
  const bytes = Buffer.from(text.replaceAll('-', ''), 'hex');
  // The first three fields are little-endian numbers.
  for (const field of [bytes.subarray(0, 4), bytes.subarray(4, 6), bytes.subarray(6, 8)]) field.reverse();
  return bytes;
}

export const isFailure = (status: number): boolean => status >= 0x80000000;

export function check(status: number, action: string): void {
  if (isFailure(status)) throw new Error(`${action} failed with 0x${status.toString(16)}`);
}

const QUERY_INTERFACE = method(0, [POINTER, OUT_POINTER]);
const RELEASE = method(2, []);

let libraryMilliseconds = 0;

/** The time spent in the libraries since this was last asked. */
export function takeLibraryMilliseconds(): number {
  const taken = libraryMilliseconds;
  libraryMilliseconds = 0;
  return taken;
}

/** Runs a function of a library, and counts its time. */
export function enter<Result>(implementation: NativeFunction, args: unknown[]): Result {
  const start = performance.now();
  const result = implementation(...args) as Result;
  libraryMilliseconds += performance.now() - start;
  return result;
}

export function call<Result = number>(
  object: Pointer,
  { slot, prototype, byTable }: Method,
  ...args: unknown[]
): Result {
  const table = koffi.decode(object, POINTER) as Pointer;
  const implementation = remember(
    byTable,
    table,
    () => koffi.decode(koffi.decode(table, slot * 8, POINTER), prototype) as NativeFunction,
  );
  return enter(implementation, [object, ...args]);
}

let owned: Pointer[] = [];

/** Takes over the reference in an out-parameter; it is released when the current request ends. */
export function own([object]: (Pointer | null)[]): Pointer | undefined {
  if (object) owned.push(object);
  return object ?? undefined;
}

export function releaseOwned(): void {
  const objects = owned;
  owned = [];
  for (const object of objects.reverse()) call(object, RELEASE);
}

/** Calls a method whose last parameter receives an object. */
export function optionalObject(object: Pointer, getter: Method, ...args: unknown[]): Pointer | undefined {
  const result = [null];
  return isFailure(call(object, getter, ...args, result)) ? undefined : own(result);
}

export function queryInterface(object: Pointer, interfaceId: Buffer): Pointer | undefined {
  return optionalObject(object, QUERY_INTERFACE, interfaceId);
}
