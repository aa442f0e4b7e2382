import { closeSync, openSync, readSync, rmSync, writeFileSync } from 'node:fs';
import type { FoundContainer } from '../../corpus/shader.js';
import { describeStatus, hasFailed } from '../../library-driver/library-call.js';
import type { Operation } from '../../host/protocol.js';
import { readContainerHeader, stampedValidatorVersion } from '../../dxc/container.js';
import type { Deadline } from '../../support/deadline.js';
import { UnsupportedError } from '../../support/errors.js';
import { compareVersions } from '../../dxc/version.js';
import { outputOf, plainCall } from '../../toolchain/call.js';
import { refuseAbove } from '../../toolchain/gate.js';
import type { Pair } from '../../toolchain/pair.js';
import { validatorErrors } from '../../dxc/rejection.js';
import type { Answer, Subject } from './subject.js';

export function answerOf(verdict: Operation): Answer {
  if (!hasFailed(verdict)) return { kind: 'accepted' };
  const output = describeStatus(verdict);
  return { kind: 'rejected', errors: validatorErrors(output), output };
}

export function readContainer({ file, offset, length }: FoundContainer): Buffer {
  const bytes = Buffer.alloc(length);
  const descriptor = openSync(file, 'r');
  try {
    return bytes.subarray(0, readSync(descriptor, bytes, 0, length, offset));
  } finally {
    closeSync(descriptor);
  }
}

/** The internal validator is reached through dxv, or through the library in its place. */
async function askInternal(pair: Pair, container: Buffer, deadline: Deadline): Promise<Answer> {
  const { scratch } = pair.compiler.host;
  const file = scratch.newPath();
  try {
    writeFileSync(file, container);
    const { result, validated, rejection } = await pair.use(plainCall('dxv', [file], deadline, scratch.folder));
    if (result.crash) return { kind: 'crashed', reason: result.crash };
    if (validated && rejection === undefined) return { kind: 'accepted' };
    const output = outputOf(result);
    return { kind: 'rejected', errors: rejection ?? validatorErrors(output), output };
  } finally {
    rmSync(file, { force: true });
  }
}

/** A precompiled shader. Its own bytes are all that its verdict depends on. */
export function containerSubject(shader: FoundContainer, container: Buffer): Subject {
  const header = readContainerHeader(container);
  const stamp = stampedValidatorVersion(header);
  const target = header.kind === 'dxil' ? { stage: header.stage, shaderModel: header.shaderModel } : undefined;
  return {
    target,
    sourceBytes: () => container.length,
    command: () => ['dxv', shader.file],
    admit({ ceilings, validator, compiler }: Pair): void {
      if (stamp === undefined) throw new UnsupportedError('Its bitcode is damaged, or names no validator version.');
      if (stamp === '0.0') throw new UnsupportedError('It is stamped 0.0: it is not meant to be validated.');
      if (compareVersions(stamp, validator?.hosted.version ?? compiler.version) > 0) {
        throw new UnsupportedError(`It is stamped for validator ${stamp}, which is newer than this one.`);
      }
      refuseAbove(ceilings, ceilings.validator, target?.shaderModel);
    },
    async ask(pair: Pair, deadline: Deadline): Promise<Answer> {
      const { validator } = pair;
      const answer = validator
        ? answerOf(await validator.hosted.validate(container, deadline))
        : await askInternal(pair, container, deadline);
      return { ...answer, dependencies: [] };
    },
  };
}
