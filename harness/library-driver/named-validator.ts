import path from 'node:path';
import { UnavailableError } from '../support/errors.js';
import { isFile } from '../support/files.js';
import { commandResult, type CommandResult } from '../support/process.js';
import type { DxcArguments } from '../dxc/arguments.js';
import { HostedValidator } from '../host/hosted-validator.js';
import { NATIVE_PLATFORM, platformOfBinary } from '../host/platform.js';
import { runDxc } from './dxc.js';
import { INVALID_ARGUMENT, UNSPECIFIED_FAILURE, exitCodeOfStatus, type LibraryCall } from './library-call.js';

// The statuses that dxc gives for these faults.
const BAD_PATH_STATUS = exitCodeOfStatus(INVALID_ARGUMENT);
const LOAD_FAILURE_STATUS = exitCodeOfStatus(UNSPECIFIED_FAILURE);

/** Runs dxc with the validator that a user named, by the rules of the proposal. An empty name means the internal one. */
export async function runDxcWithValidator(
  call: Omit<LibraryCall, 'validator'>,
  parsed: DxcArguments,
  file: string,
): Promise<CommandResult> {
  if (file === '') return runDxc(call, parsed);
  if (!path.isAbsolute(file)) {
    return commandResult(BAD_PATH_STATUS, '', `error: dxil.dll path ${file} is not absolute. Give the full path.\n`);
  }
  if (!isFile(file)) return commandResult(BAD_PATH_STATUS, '', `error: dxil.dll path ${file} could not be found.\n`);
  const { compiler, deadline } = call;
  try {
    const loading = HostedValidator.load(compiler.host, platformOfBinary(file) ?? NATIVE_PLATFORM, file, compiler);
    const result = await runDxc({ ...call, validator: await deadline.offTheClock(loading) }, parsed);
    const warning = Buffer.from(`warning: External validator loaded from ${file}\n`);
    return { ...result, stderr: Buffer.concat([warning, result.stderr]) };
  } catch (error) {
    if (!(error instanceof UnavailableError)) throw error;
    return commandResult(LOAD_FAILURE_STATUS, '', `error: ${error.message}\n${error.remedy ?? ''}\n`);
  }
}
