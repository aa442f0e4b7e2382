import { InputError } from '../support/errors.js';
import { decodeText, readBoundedFile } from '../support/text.js';
import type { Located, FoundShader, SweepOptions, UnusableReason, UnusableShader } from './shader.js';

export interface FoundFile {
  /** Absolute. */
  file: string;
  /** Its path below the given folder, with forward slashes. */
  name: string;
  /** In lower case, with the dot. */
  extension: string;
  /** The user named this very file, so it is read whatever its extension. */
  isGiven: boolean;
}

export interface Reading {
  shaders: FoundShader[];
  includes?: string[];
  /** The files that it accounts for: those read, and the sources that they compile. No later corpus sees them. */
  claimed: string[];
}

/** One kind of shader collection. It picks its own files out of those that no earlier kind has claimed. */
export type Corpus = (files: readonly FoundFile[], options: SweepOptions) => Reading | Promise<Reading>;

export const SHADER_EXTENSIONS: ReadonlySet<string> = new Set(['.hlsl', '.fx']);
export const HEADER_EXTENSIONS: ReadonlySet<string> = new Set(['.hlsli', '.hlslh', '.hlslinc', '.fxh']);

export function isSource({ extension }: FoundFile): boolean {
  return SHADER_EXTENSIONS.has(extension) || HEADER_EXTENSIONS.has(extension);
}

export function unusable(place: Located, why: UnusableReason, reason: string): UnusableShader {
  const { name, file, line } = place;
  return { kind: 'unusable', name, file, ...(line !== undefined && { line }), why, reason };
}

/** One unreadable file must not end a sweep of thousands, so its fault is a value. */
export function textOrFault(file: string, onRead?: SweepOptions['onRead']): string | InputError {
  try {
    const bytes = readBoundedFile(file);
    onRead?.(file, bytes);
    return decodeText(bytes);
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

export function linesOf(text: string): string[] {
  return text.split(/\r\n?|\n/);
}

export function joinReadings(readings: readonly (Reading | undefined)[]): Required<Reading> {
  return {
    shaders: readings.flatMap((reading) => reading?.shaders ?? []),
    includes: readings.flatMap((reading) => reading?.includes ?? []),
    claimed: readings.flatMap((reading) => reading?.claimed ?? []),
  };
}
