import { rmSync, writeFileSync } from 'node:fs';
import { parseValidatorErrors } from '../dxc/rejection.js';
import type { Operation } from '../host/protocol.js';
import { WorkerCrash } from '../host/worker-process.js';
import { describeStatus, hasFailed } from '../library-driver/library-call.js';
import { TimeoutError, type Deadline } from '../support/deadline.js';
import { outputOf, plainCall } from '../toolchain/call.js';
import { isolatedTools, type Compiler } from '../toolchain/compiler.js';
import type { Pair } from '../toolchain/pair.js';
import type { Outcome } from './outcome.js';

export function rejected(output: string, container: Buffer): Outcome {
  return { kind: 'rejected', container, errors: parseValidatorErrors(output), output };
}

export function outcomeOfVerdict(verdict: Operation, container: Buffer): Outcome {
  if (hasFailed(verdict)) return rejected(describeStatus(verdict), container);
  return { kind: 'accepted', container: verdict.output ?? container };
}

async function askDxv(compiler: Compiler, container: Buffer, deadline: Deadline): Promise<Outcome> {
  const { scratch } = compiler.host;
  const file = scratch.newPath();
  try {
    writeFileSync(file, container);
    const result = await isolatedTools(compiler)(plainCall('dxv', [file], deadline, scratch.folder));
    if (result.crash) return { kind: 'crashed', in: 'validator', detail: result.crash };
    return result.exitCode === 0 ? { kind: 'accepted', container } : rejected(outputOf(result), container);
  } finally {
    rmSync(file, { force: true });
  }
}

async function askInternal(compiler: Compiler, container: Buffer, deadline: Deadline): Promise<Outcome> {
  const hasDxv = compiler.engine === 'executable' && (await compiler.executable()).isolated.has('dxv');
  if (hasDxv) return askDxv(compiler, container, deadline);
  const library = await deadline.offTheClock(compiler.library());
  return outcomeOfVerdict(await library.ask('validate', { container }, deadline), container);
}

/** Hands a container to the pair's validator directly. */
export async function validate({ compiler, validator }: Pair, container: Buffer, deadline: Deadline): Promise<Outcome> {
  try {
    if (!validator) return await askInternal(compiler, container, deadline);
    return outcomeOfVerdict(await validator.hosted.validate(container, deadline), container);
  } catch (error) {
    if (error instanceof WorkerCrash) return { kind: 'crashed', in: 'validator', detail: error.message };
    if (error instanceof TimeoutError) return { kind: 'timed-out', in: 'validator', detail: error.message };
    throw error;
  }
}
