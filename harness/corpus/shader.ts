import type { SourceText } from '../check/shader.js';
import type { DxcArguments } from '../dxc/arguments.js';
import type { Version } from '../dxc/version.js';

/** The shader model, the version of HLSL, and whether 16-bit types are on. */
export type Setting = 'model' | 'language' | 'types';

export interface Located {
  /** The cell's name: stable across machines, unique within a sweep, with forward slashes. */
  name: string;
  /** The file that defines it (a test, a config or the shader itself), and the line there. */
  file: string;
  line?: number;
  /** Where its stage, entry and options came from, for a listing. Absent: from the line that defines it. */
  origin?: { stage?: string; entry?: string; options?: string };
  /** What was assumed, since nothing said it, each as a phrase. */
  assumed?: string[];
  /** What neither the build nor the user chose, so that the sweep may follow the compiler's advice. */
  unstated?: readonly Setting[];
  /** The option that would help, if it does not reach a validator. */
  hint?: string;
}

/** One distinct compile. */
export interface FoundSource extends Located {
  kind: 'source';
  /** dxc's arguments, the source file among them. None names an output, and response files are expanded. */
  args: string[];
  cwd: string;
  /** From `%dxilver`: the test claims nothing of validators below this version. */
  gate?: Version;
  /** For a source that is no file by itself, such as a part of a split file. `args` names it by its `name`. */
  text?: SourceText;
  /** Its test expects errors, so it is no gap when it does not compile. */
  isMeantToFail?: boolean;
  /** It is a header that another swept file includes, so it is no gap when it does not compile by itself. */
  hasIncluder?: boolean;
}

/** Libraries that a build links. */
export interface FoundLink extends Located {
  kind: 'link';
  /** dxc's options for the link, without `-link` and the inputs. */
  args: string[];
  cwd: string;
  libraries: (FoundSource | FoundContainer)[];
  gate?: Version;
  isMeantToFail?: boolean;
}

/** A precompiled container, which may be one of many in its file. */
export interface FoundContainer extends Located {
  kind: 'container';
  offset: number;
  length: number;
  /** For one that its file holds as text, as a C header does. `offset` and `length` are then within these. */
  bytes?: Buffer;
}

/** The first three are facts about the shader: no validator applies. The rest are gaps in the sweep. */
export type UnusableReason =
  | 'not-dxil'
  | 'no-module'
  | 'chooses-validator'
  | 'unknown-stage'
  | 'unknown-command'
  | 'missing-source'
  | 'unreadable';

/** Something that looks like a shader and cannot be swept. It is shown, so that it is not mistaken for a pass. */
export interface UnusableShader extends Located {
  kind: 'unusable';
  why: UnusableReason;
  reason: string;
}

export type FoundShader = FoundSource | FoundLink | FoundContainer | UnusableShader;

export interface SweepOptions {
  /** Absolute. */
  includeFolders: readonly string[];
  /** `NAME` or `NAME=VALUE`. */
  defines: readonly string[];
  /** For shaders that name only their stage, as `6_5`. */
  shaderModel: string;
  /** From `--dxc-args`. They bear on what a source holds; the sweep itself adds them to each compile. */
  dxcArgs?: DxcArguments;
  /** Every file at or below the swept paths, for finding include folders. */
  files?: readonly string[];
  /** Sources that a build compiles, and that an earlier version swept as plain sources. Absolute. */
  described?: ReadonlySet<string>;
  /** Files that have been read and have no `#include`, so that the search for a header's includers can skip them. */
  includeNothing?: ReadonlySet<string>;
  /** Is shown the tests and sources as they are read, so that they need not be read again. */
  onRead?: (file: string, bytes: Buffer) => void;
}

export interface ShaderCollection {
  shaders: FoundShader[];
  /** Names of the source files that are no shader by themselves. */
  includes: string[];
}
