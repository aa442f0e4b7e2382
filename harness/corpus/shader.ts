import type { Version } from '../dxc/version.js';

export interface Located {
  /** The cell's name: stable across machines, unique within a sweep, with forward slashes. */
  name: string;
  /** The file that defines it (a test, a config or the shader itself), and the line there. */
  file: string;
  line?: number;
}

/** One distinct compile. */
export interface FoundSource extends Located {
  kind: 'source';
  /** dxc's arguments, the source file among them. None names an output, and response files are expanded. */
  args: string[];
  cwd: string;
  /** From `%dxilver`: the test claims nothing of validators below this version. */
  gate?: Version;
}

/** A precompiled container, which may be one of many in its file. */
export interface FoundContainer extends Located {
  kind: 'container';
  offset: number;
  length: number;
}

/** Something that looks like a shader and cannot be swept. It is shown, so that it is not mistaken for a pass. */
export interface UnusableShader extends Located {
  kind: 'unusable';
  reason: string;
}

export type FoundShader = FoundSource | FoundContainer | UnusableShader;

export interface SweepOptions {
  /** Absolute. */
  includeFolders: readonly string[];
  /** `NAME` or `NAME=VALUE`. */
  defines: readonly string[];
  /** For shaders that name only their stage, as `6_5`. */
  shaderModel: string;
  /** Is shown the tests and sources as they are read, so that they need not be read again. */
  onRead?: (file: string, bytes: Buffer) => void;
}

export interface ShaderCollection {
  shaders: FoundShader[];
  /** Names of the source files that are no shader by themselves. */
  includes: string[];
}
