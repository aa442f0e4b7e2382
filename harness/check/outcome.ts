import type { ValidatorError } from '../dxc/rejection.js';
import type { Version } from '../dxc/version.js';
import type { Dependency } from '../host/protocol.js';

/** A fact about the shader or the release that keeps them apart. */
export type NotApplicable =
  | { kind: 'model-too-new'; shaderModel: Version; newest: Version; of: 'compiler' | 'validator' }
  | { kind: 'stamp-too-new'; stamp: Version }
  | { kind: 'root-signature-alone'; since: Version }
  /** `by` is the option or target, as written. */
  | { kind: 'bypasses-validator'; by: string };

/** The shader should have reached the validator, and something other than its source kept it away. */
export type NotReached =
  | { kind: 'empty-library' }
  | { kind: 'unreadable-stamp' }
  /** This compiler lacks a tool or a class that the shader needs. */
  | { kind: 'compiler-cannot'; detail: string };

export interface Accepted {
  kind: 'accepted';
  /** A finished container comes back as the validator signed it. */
  container: Buffer;
}

export interface Rejected {
  kind: 'rejected';
  /** What the validator was handed. */
  container?: Buffer;
  errors: ValidatorError[];
  /** All that it printed. */
  output: string;
}

export interface DoesNotCompile {
  kind: 'does-not-compile';
  diagnostics: string;
}

export interface Died {
  kind: 'crashed' | 'timed-out';
  /** `either`: the two ran as one piece of work when time ran out. */
  in: 'compiler' | 'validator' | 'either';
  detail: string;
}

/** The ways in which a shader that applies to a pair is not accepted. */
export type Refusal = Rejected | DoesNotCompile | Died;

/** What happened when a shader was put before a pair. */
export type Outcome = {
  /** Every file that was read or looked for. Absent when they are not known in full, so that nothing may be reused. */
  dependencies?: Dependency[];
} & (Accepted | Refusal | { kind: 'not-applicable'; why: NotApplicable } | { kind: 'not-reached'; why: NotReached });
