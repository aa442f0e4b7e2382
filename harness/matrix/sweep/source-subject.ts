import { statSync } from 'node:fs';
import path from 'node:path';
import type { FoundSource } from '../../corpus/shader.js';
import { formatDxcArguments, hasOption, mapPaths, optionValue, parseDxcArguments } from '../../dxc/arguments.js';
import { withoutOptions, withoutOutputs, type DxcArguments } from '../../dxc/arguments.js';
import type { HostedValidator } from '../../host/hosted-validator.js';
import { forExternalValidation, ownValidatorChoice, targetOf, whyNotValidated } from '../../dxc/reach.js';
import { WorkerCrash } from '../../host/worker-process.js';
import { TimeoutError, type Deadline } from '../../support/deadline.js';
import { InputError, UnsupportedError } from '../../support/errors.js';
import { isFile } from '../../support/files.js';
import { compareVersions } from '../../dxc/version.js';
import type { Compiler } from '../../toolchain/compiler.js';
import { gateCompile } from '../../toolchain/gate.js';
import type { Pair } from '../../toolchain/pair.js';
import { rejectionIn } from '../../dxc/rejection.js';
import { buildPlainly, buildWithTools, type Build } from './build.js';
import { answerOf } from './container-subject.js';
import type { Answer, Subject } from './subject.js';

/** These change only what dxc prints or compares afterwards. */
const PRINTING_OPTIONS = new Set(['v', 'verbose', 'H', 'Vi', 'encoding', 'verifyrootsignature']);

function firstError(diagnostics: string): string {
  const lines = diagnostics.trim().split(/\r?\n/);
  return (lines.find((line) => line.includes('error')) ?? lines[0] ?? '').replace(/^.*?error: /, '');
}

function whyNoContainer({ crash, diagnostics, dependencies }: Build): Answer {
  const reason = crash ? `The compiler did not finish: ${crash}` : `It does not compile: ${firstError(diagnostics)}`;
  return { kind: 'not-reached', reason, dependencies };
}

/** For a compile that validates as it goes. */
function answerOfBuild(build: Build): Answer {
  const { container, diagnostics, dependencies } = build;
  if (container) return { kind: 'accepted', dependencies };
  const errors = rejectionIn(diagnostics);
  return errors === undefined ? whyNoContainer(build) : { kind: 'rejected', errors, output: diagnostics, dependencies };
}

function asFailedBuild(error: unknown): Build {
  if (error instanceof InputError) return { diagnostics: error.message };
  if (!(error instanceof WorkerCrash || error instanceof TimeoutError)) throw error;
  return { diagnostics: '', crash: error.message.split('\n')[0] };
}

/** A compile. It is done once for each version stamped, however many releases report that version. */
export function sourceSubject(shader: FoundSource, compiler: Compiler): Subject {
  const written = withoutOutputs(parseDxcArguments(shader.args, shader.cwd));
  const parsed = mapPaths(
    withoutOptions(written, (name) => PRINTING_OPTIONS.has(name)),
    (file) => path.resolve(shader.cwd, file),
  );
  const ownStamp = optionValue(parsed, 'validator-version');
  const builds = new Map<string, Build>();
  const buildAlone = (args: DxcArguments, deadline: Deadline): Promise<Build> =>
    buildPlainly(compiler, args, deadline).catch(asFailedBuild);
  /** After a crash it is not known which library caused it, so compiling and validating are then done apart. */
  const buildFor = (validator: HostedValidator, args: DxcArguments, deadline: Deadline): Promise<Build> =>
    buildPlainly(compiler, args, deadline, validator).catch((error: unknown) => {
      if (error instanceof TimeoutError) throw error;
      return error instanceof WorkerCrash ? buildAlone(args, deadline) : asFailedBuild(error);
    });
  const source = parsed.inputs.at(-1) ?? '';

  return {
    target: targetOf(parsed),
    gate: shader.gate,
    sourceBytes: () => (isFile(source) ? statSync(source).size : undefined),
    command: () => ['dxc', ...formatDxcArguments(parsed)],
    admit(pair: Pair): void {
      const bypass = whyNotValidated(parsed) ?? ownValidatorChoice(parsed) ?? (hasOption(parsed, 'link') && '-link');
      if (bypass) throw new UnsupportedError(`It does not reach the validator, because of ${bypass}.`);
      gateCompile(pair.ceilings, parsed, false);
      if (ownStamp !== undefined && compareVersions(ownStamp, pair.connection.stamp) > 0) {
        throw new UnsupportedError(`It asks for validator ${ownStamp}, which is newer than this one.`);
      }
    },
    async ask({ validator, connection }: Pair, deadline: Deadline): Promise<Answer> {
      if (!validator) return answerOfBuild(await buildAlone(parsed, deadline));
      if (connection.route?.isLoadedByCompiler) {
        const built = await buildWithTools(compiler, connection.tools, parsed, deadline);
        return built.crash ? { kind: 'crashed', reason: built.crash } : answerOfBuild(built);
      }
      const stamp = ownStamp ?? connection.stamp;
      const built =
        builds.get(stamp) ?? (await buildFor(validator.hosted, forExternalValidation(parsed, stamp), deadline));
      builds.set(stamp, { ...built, verdict: undefined });
      if (!built.container) return whyNoContainer(built);
      const verdict = built.verdict ?? (await validator.hosted.validate(built.container, deadline));
      return { dependencies: built.dependencies, ...answerOf(verdict) };
    },
  };
}
