import path from 'node:path';
import { formatDxcArguments, mapPaths, parseDxcArguments, type DxcArguments } from '../dxc/arguments.js';
import { withoutOptions, withoutOutputs } from '../dxc/arguments.js';

export interface SourceFile {
  /** Absolute. */
  file: string;
}

/** Source that needs no file. */
export interface SourceText {
  /** What messages call it. Includes that are not in `includes` are looked for on disk beside it, if it is absolute. */
  name: string;
  text: string;
  /** Files that it can include, by their path from its own folder, with forward slashes. */
  includes?: Record<string, string>;
}

export interface SourceShader {
  kind: 'source';
  source: SourceFile | SourceText;
  /** Its inputs are not used. Paths in it are absolute. */
  args: DxcArguments;
}

export interface ContainerShader {
  kind: 'container';
  bytes: Buffer;
}

export interface LinkShader {
  kind: 'link';
  libraries: Shader[];
  /** Without `-link`; its inputs are not used. */
  args: DxcArguments;
}

/** What `check` puts before a validator. */
export type Shader = SourceShader | ContainerShader | LinkShader;

/** A shader as results.json keeps it, for `reduce` and `bisect`. A container's bytes are not kept. */
export type ShaderRecord =
  | { kind: 'source'; source: SourceFile | SourceText; options: string[] }
  | { kind: 'container' }
  | { kind: 'link'; libraries: ShaderRecord[]; options: string[] };

/** These change only what dxc prints or compares afterwards. A link is known by its kind. */
const NOT_FOR_CHECK = new Set(['v', 'verbose', 'H', 'Vi', 'encoding', 'verifyrootsignature', 'link']);

/** A command line as a shader holds it: with absolute paths, and naming no output. */
export function argumentsForCheck(written: DxcArguments, cwd: string): DxcArguments {
  const kept = withoutOptions(withoutOutputs(written), (name) => NOT_FOR_CHECK.has(name));
  return mapPaths(kept, (file) => path.resolve(cwd, file));
}

const optionsOf = ({ options }: DxcArguments): string[] => formatDxcArguments({ options, inputs: [] });

export function recordOfShader(shader: Shader): ShaderRecord {
  switch (shader.kind) {
    case 'source':
      return { kind: 'source', source: shader.source, options: optionsOf(shader.args) };
    case 'container':
      return { kind: 'container' };
    case 'link':
      return { kind: 'link', libraries: shader.libraries.map(recordOfShader), options: optionsOf(shader.args) };
  }
}

/** Undefined for a container, or a link of one: there is no source to compile again. */
export function shaderOfRecord(record: ShaderRecord): SourceShader | LinkShader | undefined {
  if (record.kind === 'container') return undefined;
  const args = parseDxcArguments(record.options, process.cwd());
  if (record.kind === 'source') return { kind: 'source', source: record.source, args };
  const libraries = record.libraries.flatMap((library) => shaderOfRecord(library) ?? []);
  return libraries.length === record.libraries.length ? { kind: 'link', libraries, args } : undefined;
}

export const nameOfSource = (source: SourceFile | SourceText): string => ('file' in source ? source.file : source.name);
