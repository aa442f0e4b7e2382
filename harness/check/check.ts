import { optionValue } from '../dxc/arguments.js';
import { forExternalValidation, targetOf } from '../dxc/reach.js';
import { textAfterHeading } from '../dxc/rejection.js';
import type { Version } from '../dxc/version.js';
import { LibraryError } from '../host/worker-process.js';
import { Deadline, TimeoutError } from '../support/deadline.js';
import { UnavailableError, UnsupportedError } from '../support/errors.js';
import type { Pair } from '../toolchain/pair.js';
import { obstacleTo } from './applicability.js';
import { build, buildWithTools, type Build, type Builder, type LibraryBuilds } from './build.js';
import { buildUnvalidated } from './link.js';
import type { Outcome } from './outcome.js';
import type { Shader, SourceShader } from './shader.js';
import { outcomeOfVerdict, rejected, validate } from './validate.js';

/** The compiles of one shader by one compiler, for the releases that report the same version to share. */
export type SharedBuilds = Map<Version, Build>;

export interface CheckOptions {
  timeoutSeconds: number;
  /** Default: the session's. Its abort rejects the check. */
  signal?: AbortSignal;
  builds?: SharedBuilds;
  libraries?: LibraryBuilds;
  /** Without this, a dxc executable's dependencies are not looked for. */
  wantsDependencies?: boolean;
}

function failureOf({ crash, diagnostics, dependencies }: Build): Outcome {
  if (crash) return { kind: 'crashed', in: 'compiler', detail: crash };
  return { kind: 'does-not-compile', diagnostics, dependencies };
}

/**
 * For a compiler that calls the validator itself, and only prints what that said. A shader can print the same words,
 * so they are believed only if it compiles once validation is turned off.
 */
async function compileWithValidation(pair: Pair, builder: Builder, shader: SourceShader): Promise<Outcome> {
  const built = await (pair.validator
    ? buildWithTools(builder, pair.connection.tools, shader)
    : build(builder, shader));
  const { output, crash, dependencies } = built;
  if (output) return { kind: 'accepted', container: output, dependencies };
  const words = textAfterHeading(built.diagnostics);
  if (words === undefined && !crash) return failureOf(built);
  const unvalidated = await buildUnvalidated(builder, shader, pair.connection.stamp);
  if (!unvalidated.output) return failureOf(built);
  if (crash) return { kind: 'crashed', in: 'validator', detail: crash };
  return { ...rejected(words ?? '', unvalidated.output), dependencies: unvalidated.dependencies };
}

function buildFor(pair: Pair, builder: Builder, shader: Shader, stamp: Version): Promise<Build> {
  if (shader.kind !== 'source' || targetOf(shader.args)?.stage === 'rootsig')
    return buildUnvalidated(builder, shader, stamp);
  return build(builder, { ...shader, args: forExternalValidation(shader.args, stamp) }, pair.validator?.hosted);
}

async function compileThenValidate(
  pair: Pair,
  builder: Builder,
  shader: Shader,
  builds?: SharedBuilds,
): Promise<Outcome> {
  const ownStamp = shader.kind === 'source' ? optionValue(shader.args, 'validator-version') : undefined;
  const stamp = ownStamp ?? pair.connection.stamp;
  const built = builds?.get(stamp) ?? (await buildFor(pair, builder, shader, stamp));
  // The next release must give a verdict of its own.
  builds?.set(stamp, { ...built, verdict: undefined });
  const { output, verdict, dependencies } = built;
  if (!output) return failureOf(built);
  const outcome = verdict ? outcomeOfVerdict(verdict, output) : await validate(pair, output, builder.deadline);
  return { ...outcome, dependencies };
}

/** dxc gives an external validator neither a link nor a root signature, so those are handed over directly. */
function isValidatedByCompiler({ validator, connection }: Pair, shader: Shader): shader is SourceShader {
  if (shader.kind !== 'source' || targetOf(shader.args)?.stage === 'rootsig') return false;
  return !validator || (connection.route?.isLoadedByCompiler ?? false);
}

/** Puts one shader before one pair. Whatever the shader or the binaries do is an outcome; only an abort is thrown. */
export async function check(pair: Pair, shader: Shader, options: CheckOptions): Promise<Outcome> {
  const obstacle = obstacleTo(pair, shader);
  if (obstacle) return obstacle;
  const { compiler } = pair;
  const { timeoutSeconds, signal = compiler.host.signal, builds, libraries, wantsDependencies } = options;
  try {
    return await Deadline.run(timeoutSeconds, signal, (deadline) => {
      const builder = { compiler, deadline, libraries, wantsDependencies };
      return isValidatedByCompiler(pair, shader)
        ? compileWithValidation(pair, builder, shader)
        : compileThenValidate(pair, builder, shader, builds);
    });
  } catch (error) {
    signal.throwIfAborted();
    if (error instanceof TimeoutError) return { kind: 'timed-out', in: 'either', detail: error.message };
    if (error instanceof UnsupportedError || error instanceof UnavailableError || error instanceof LibraryError)
      return { kind: 'not-reached', why: { kind: 'compiler-cannot', detail: error.message } };
    throw error;
  }
}
