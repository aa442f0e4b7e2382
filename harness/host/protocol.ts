import type { CheckedPart } from '../dxc/parts/checked-parts.js';

/** What a DXC operation gives back. `status` is its HRESULT, unsigned. */
export interface Operation {
  status: number;
  errors: string;
  output?: Buffer;
}

/** A file that a compile looked for: its SHA-256, or null when it was not there. */
export type Dependency = [file: string, sha256: string | null];

export interface Compilation extends Operation {
  includes: Dependency[];
  /** By the option that asks for each: Fd, Fre, Frs, Fsh. */
  extras: Record<string, Buffer>;
  /** The name that the compiler suggests for the debug file. */
  debugName?: string;
  remarks?: string;
  /** With `validateWith`, when there was something to validate. */
  verdict?: Operation;
}

export interface CompileRequest {
  source: Buffer;
  sourceName: string;
  entry: string;
  profile: string;
  args: string[];
  defines: string[];
  /** Where relative includes start. */
  cwd: string;
  /** The options among Fd, Fre, Frs and Fsh whose output is wanted. */
  extras: string[];
  /** Includes that are not on disk, by their path from `cwd`. They come before files of the same name. */
  includeTexts?: Record<string, string>;
  /** Files that the compiler reads as it does includes, but that are no text: for -setrootsignature and -setprivate. */
  binaryIncludes?: string[];
  preprocessOnly?: boolean;
  /** A validator library to hand the output to, which saves a second request. */
  validateWith?: string;
}

export interface LinkRequest {
  libraries: { name: string; container: Buffer }[];
  entry: string;
  profile: string;
  args: string[];
}

export interface CompilerDescription {
  version: string;
  commit?: string;
  /** A validator library that the compiler found and loaded by itself. */
  strayValidator?: string;
}

export interface PartSearchRequest {
  /** A Windows validator library that says that this part of the container does not match. */
  library: string;
  container: Buffer;
  part: CheckedPart;
  /** The search gives up by itself after this long, which spares the worker. */
  milliseconds: number;
}

export type PartSearch =
  /** With these bytes in its place, the validator had nothing against the part. */
  | { kind: 'found'; expected: Buffer }
  /** It has nothing against the part as it is. */
  | { kind: 'not-reproduced' }
  /** No probe made it write the part. */
  | { kind: 'not-shown' }
  | { kind: 'out-of-time' };

/** What a worker can be asked. A `library` is a validator's path; without it the compiler's own validator is meant. */
export interface Operations {
  loadCompiler(request: { library: string }): CompilerDescription;
  validatorVersion(request: { library: string }): string;
  compile(request: CompileRequest): Compilation;
  link(request: LinkRequest): Operation;
  assemble(request: { text: Buffer }): Operation;
  disassemble(request: { container: Buffer }): Operation;
  validate(request: { library?: string; container: Buffer }): Operation;
  /** It feeds the library malformed containers, so it is not for workers that cells share. */
  findExpectedPart(request: PartSearchRequest): PartSearch;
}

export type OperationName = keyof Operations;
export type RequestOf<Name extends OperationName> = Parameters<Operations[Name]>[0];
export type AnswerOf<Name extends OperationName> = ReturnType<Operations[Name]>;

export interface Request {
  name: OperationName;
  request: unknown;
}

export interface Reply {
  answer?: unknown;
  error?: string;
  /** With an error that the user can mend, such as a missing Visual C++ runtime: the next step. */
  remedy?: string;
  /** The worker's size, in some replies. */
  memoryBytes?: number;
  /** The time spent inside DXC's libraries. */
  libraryMilliseconds: number;
}

/** The worker finds the port and the secret to present there in this variable, as `port:secret`. */
export const RENDEZVOUS_VARIABLE = 'BACKCOMPAT_WORKER_RENDEZVOUS';
