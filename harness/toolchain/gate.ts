import { readFileSync } from 'node:fs';
import path from 'node:path';
import { optionValue, type DxcArguments } from '../dxc/arguments.js';
import { parseDxvArguments } from '../library-driver/dxv.js';
import { targetOf, whyNoModule, whyNotValidated } from '../dxc/reach.js';
import { readContainerHeader } from '../dxc/container.js';
import { UnsupportedError } from '../support/errors.js';
import { isFile } from '../support/files.js';
import { compareVersions, shaderModelOf, type Version } from '../dxc/version.js';
import type { Call } from './call.js';

/** The newest shader models that the parts of a pair know. */
export interface Ceilings {
  compiler: Version;
  /** What the stamp allows, which may be a preview that the validator cannot be trusted with. */
  stamp: Version;
  validator: Version;
}

export function ceilingsOf(compilerVersion: Version, stamp: Version, released?: Version): Ceilings {
  const stamped = shaderModelOf(stamp);
  const validator = released && compareVersions(released, stamped) < 0 ? released : stamped;
  return { compiler: shaderModelOf(compilerVersion), stamp: stamped, validator };
}

export function refuseAbove(ceilings: Ceilings, ceiling: Version, shaderModel: Version | undefined): void {
  if (shaderModel === undefined || compareVersions(shaderModel, ceiling) <= 0) return;
  const limited = compareVersions(ceiling, ceilings.compiler) < 0 ? 'validator' : 'compiler';
  throw new UnsupportedError(`Shader model ${shaderModel} is above this ${limited}'s newest, ${ceiling}.`);
}

/** Throws UnsupportedError for a compile whose shader model is too new for the pair. */
export function gateCompile(ceilings: Ceilings, parsed: DxcArguments, isMeantToFail: boolean): void {
  const shaderModel = targetOf(parsed)?.shaderModel;
  // Such a test is about the compiler's refusal of a profile that does not exist.
  if (isMeantToFail && shaderModel && compareVersions(shaderModel, ceilings.compiler) > 0) return;
  let ceiling = ceilings.validator;
  if (whyNotValidated(parsed)) {
    const ownStamp = optionValue(parsed, 'validator-version');
    const isStampedForPair = ownStamp === undefined || shaderModelOf(ownStamp) === ceilings.stamp;
    ceiling = isStampedForPair && !whyNoModule(parsed) ? ceilings.stamp : ceilings.compiler;
  }
  refuseAbove(ceilings, ceiling, shaderModel);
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

/** The same for dxv: an old library may crash on a container from its future. */
export function gateValidation(ceilings: Ceilings, { args, cwd, negated }: Call): void {
  const input = parseDxvArguments(args)?.input;
  const file = input === undefined ? undefined : path.resolve(cwd, input);
  if (!file || !isFile(file) || (negated && ceilings.validator === ceilings.compiler)) return;
  refuseAbove(ceilings, ceilings.validator, shaderModelIn(readFileSync(file)));
}
