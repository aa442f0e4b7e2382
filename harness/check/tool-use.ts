import { readFileSync } from 'node:fs';
import path from 'node:path';
import { hasOption, optionValue, parseDxcArguments, type DxcArguments } from '../dxc/arguments.js';
import { isEmptyLibrary, readContainerHeader } from '../dxc/container.js';
import { ownValidatorChoice, targetOf, whyNotValidated, type Target } from '../dxc/reach.js';
import { REJECTION_HEADING } from '../dxc/rejection.js';
import { compareVersions, type Version } from '../dxc/version.js';
import { ACCEPTANCE, parseDxvArguments } from '../library-driver/dxv.js';
import { InputError } from '../support/errors.js';
import { isFile } from '../support/files.js';
import { commandResult, type CommandResult } from '../support/process.js';
import type { Call, ToolResult } from '../toolchain/call.js';
import type { Pair } from '../toolchain/pair.js';
import type { Connection } from '../toolchain/proof.js';
import { modelAbove, modelTooNew, stampAbove } from './applicability.js';
import type { NotApplicable } from './outcome.js';

/** What came of one call by a test. */
export interface ToolUse {
  result: CommandResult;
  /**
   * `accepted` and `rejected` are facts, from an exit status or from the library. `unknown` is a failure on the way to
   * the validator, of which there is only text; `check` tells what it was.
   */
  validator: 'not-asked' | 'accepted' | 'accepted-empty' | 'rejected' | 'unknown';
  /** False when the output rules a rejection out. True proves none. */
  mayBeRejection?: boolean;
  /** For dxc and dxl. */
  args?: DxcArguments;
  /** For dxv: the file that it was given. */
  input?: string;
  target?: Target;
}

const SHADER_MODEL_METADATA = /= !\{!"(?:[pvghdcma]s|lib)", i32 (6), i32 (\d+)\}/;
const OFFLINE_MINOR = '15';

function shaderModelIn(bytes: Buffer): Version | undefined {
  const header = readContainerHeader(bytes);
  const shaderModel =
    header.kind === 'dxil'
      ? header.shaderModel
      : SHADER_MODEL_METADATA.exec(bytes.toString('latin1'))?.slice(1).join('.');
  return shaderModel === `6.${OFFLINE_MINOR}` ? undefined : shaderModel;
}

function dxvObstacle({ ceilings }: Pair, file: string, isMeantToFail: boolean): NotApplicable | undefined {
  if (!isFile(file) || (isMeantToFail && ceilings.validator === ceilings.compiler)) return undefined;
  return modelAbove(ceilings, ceilings.validator, shaderModelIn(readFileSync(file)));
}

function dxcObstacle(pair: Pair, args: DxcArguments, isMeantToFail: boolean): NotApplicable | undefined {
  const { ceilings, validator, connection } = pair;
  const shaderModel = targetOf(args)?.shaderModel;
  // Such a test is about the compiler's refusal of a profile that does not exist.
  if (isMeantToFail && shaderModel && compareVersions(shaderModel, ceilings.compiler) > 0) return undefined;
  const isStampJudged = validator && !isMeantToFail && reaches(pair, args, connection);
  const ownStamp = isStampJudged ? optionValue(args, 'validator-version') : undefined;
  return modelTooNew(ceilings, args) ?? stampAbove(connection.stamp, ownStamp);
}

function reaches({ validator }: Pair, args: DxcArguments, { route }: Connection): boolean {
  if (whyNotValidated(args) || ownValidatorChoice(args)) return false;
  return !hasOption(args, 'link') || !validator || (route?.validatesLinking ?? false);
}

/** An executable's container is in its file, or else was printed as a listing. */
function madeEmptyLibrary({ cwd }: Call, args: DxcArguments, { container, stdout }: ToolResult): boolean {
  if (targetOf(args)?.stage !== 'lib') return false;
  if (container) return isEmptyLibrary(container);
  const file = path.resolve(cwd, optionValue(args, 'Fo') ?? '');
  if (isFile(file)) return isEmptyLibrary(readFileSync(file));
  return stdout.includes('\n!dx.entryPoints = ') && !stdout.includes('\ndefine ') && !stdout.includes('; Subobjects:');
}

function answerIn(call: Call, args: DxcArguments | undefined, result: ToolResult): ToolUse['validator'] {
  if (result.wasRejected) return 'rejected';
  if (result.exitCode !== 0 || result.crash) return 'unknown';
  if (!args) return result.stdout.includes(ACCEPTANCE) ? 'accepted' : 'not-asked';
  return madeEmptyLibrary(call, args, result) ? 'accepted-empty' : 'accepted';
}

function withMergedStreams(result: CommandResult): CommandResult {
  return { ...result, stdout: Buffer.concat([result.stderr, result.stdout]), stderr: Buffer.alloc(0) };
}

async function observe(pair: Pair, asked: Call): Promise<ToolUse | NotApplicable> {
  // dxl is dxc with this one option more.
  const call = asked.name === 'dxl' ? { ...asked, name: 'dxc', args: [...asked.args, '-link'] } : asked;
  const args = call.name === 'dxc' ? parseDxcArguments(call.args, call.cwd) : undefined;
  const named = call.name === 'dxv' ? parseDxvArguments(call.args)?.input : undefined;
  const input = named && path.resolve(call.cwd, named);
  const obstacle = args ? dxcObstacle(pair, args, call.negated) : input && dxvObstacle(pair, input, call.negated);
  if (obstacle) return obstacle;
  const { result, connection } = await pair.run(call);
  const isAsked = connection !== undefined && (args ? reaches(pair, args, connection) : call.name === 'dxv');
  return {
    result: call.mergeStderr && result.stderr.length > 0 ? withMergedStreams(result) : result,
    validator: isAsked ? answerIn(call, args, result) : 'not-asked',
    mayBeRejection:
      !args || hasOption(args, 'Fe') || [result.stdout, result.stderr].some((text) => text.includes(REJECTION_HEADING)),
    args,
    input,
    target: args && targetOf(args),
  };
}

/** Runs a test's call of a tool, unless it is too new for the pair. Throws UnsupportedError for a missing tool. */
export async function useTool(pair: Pair, call: Call): Promise<ToolUse | NotApplicable> {
  try {
    return await observe(pair, call);
  } catch (error) {
    // A response file that cannot be read fails its command, not the run.
    if (!(error instanceof InputError)) throw error;
    return { result: commandResult(1, '', `${call.name} failed : ${error.message}\n`), validator: 'not-asked' };
  }
}
