import { isUtf8 } from 'node:buffer';
import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { InputError, codeOf, messageOf } from './errors.js';
import { LIMITS, formatBytes } from './limits.js';

const UTF8 = new TextDecoder();

function utf16Encoding(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  const [first, second, third, fourth] = bytes;
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  // Without a byte-order mark, two ASCII characters give the encoding away.
  if (first && second === 0 && third && fourth === 0) return 'utf-16le';
  if (first === 0 && second && third === 0 && fourth) return 'utf-16be';
  return undefined;
}

export function isUtf16(bytes: Uint8Array): boolean {
  return utf16Encoding(bytes) !== undefined;
}

/** Decodes a file as an editor saved it: UTF-8 or UTF-16 with or without a byte-order mark, else Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = utf16Encoding(bytes) ?? (isUtf8(bytes) ? undefined : 'windows-1252');
  return (encoding ? new TextDecoder(encoding) : UTF8).decode(bytes);
}

const READ_FAULTS: Record<string, string> = {
  ENOENT: 'it does not exist',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

/** One read of a known size costs half of readFileSync. A pipe has no size, and a file may have grown. */
function readWhole(descriptor: number, size: number): Buffer {
  const bytes = Buffer.allocUnsafe(size + 1);
  const length = readSync(descriptor, bytes);
  const start = bytes.subarray(0, length);
  return length === size && size > 0 ? start : Buffer.concat([start, readFileSync(descriptor)]);
}

/** Reads a user's file whole, refusing one above the limit. */
export function readBoundedFile(file: string, limit: number = LIMITS.textFileBytes): Buffer {
  try {
    const descriptor = openSync(file, 'r');
    let size: number;
    try {
      ({ size } = fstatSync(descriptor));
      if (size <= limit) return readWhole(descriptor, size);
    } finally {
      closeSync(descriptor);
    }
    throw new InputError(
      `${file} is ${formatBytes(size)}, above the limit of ${formatBytes(limit)}.`,
      'Split the file, or move it out of the folder being read.',
    );
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      `Cannot read ${file}: ${READ_FAULTS[codeOf(error) ?? ''] ?? messageOf(error)}.`,
      'Check the path and its permissions.',
    );
  }
}

export function readTextFile(file: string): string {
  return decodeText(readBoundedFile(file));
}

/** Keeps both ends of a long text: the first error and the last words matter most. */
export function shorten(text: string, limit: number = LIMITS.recordedOutputCharacters): string {
  if (text.length <= limit) return text;
  const half = Math.floor(limit / 2);
  const shortened = `${text.slice(0, half)}\n[${text.length - 2 * half} characters left out]\n${text.slice(-half)}`;
  // A slice keeps its whole parent string alive; a copy does not.
  return Buffer.from(shortened).toString();
}

/** By hand, because the first call of toLocaleString costs 30 ms. */
export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function plural(count: number, noun: string, nouns = `${noun}s`): string {
  return `${formatCount(count)} ${count === 1 ? noun : nouns}`;
}
