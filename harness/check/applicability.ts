import { hasOption, optionValue, type DxcArguments } from '../dxc/arguments.js';
import { isRootSignatureAlone, readContainerHeader, stampedValidatorVersion } from '../dxc/container.js';
import { ownValidatorChoice, targetOf, whyNoModule, whyNotValidated } from '../dxc/reach.js';
import { compareVersions, shaderModelOf, type Version } from '../dxc/version.js';
import type { Ceilings } from '../toolchain/ceilings.js';
import type { Pair } from '../toolchain/pair.js';
import type { NotApplicable, Outcome } from './outcome.js';
import type { Shader } from './shader.js';

/** Earlier validators cannot read a container that has no program. */
const FIRST_WITH_ROOT_SIGNATURES = '1.5';

export function modelAbove(
  ceilings: Ceilings,
  newest: Version,
  shaderModel: Version | undefined,
): NotApplicable | undefined {
  if (shaderModel === undefined || compareVersions(shaderModel, newest) <= 0) return undefined;
  const of = compareVersions(newest, ceilings.compiler) < 0 ? 'validator' : 'compiler';
  return { kind: 'model-too-new', shaderModel, newest, of };
}

/** Whether a compile's shader model is too new for the pair. One that no validator sees has a higher limit. */
export function modelTooNew(ceilings: Ceilings, args: DxcArguments): NotApplicable | undefined {
  let newest = ceilings.validator;
  if (whyNotValidated(args)) {
    const ownStamp = optionValue(args, 'validator-version');
    const isStampedForPair = ownStamp === undefined || shaderModelOf(ownStamp) === ceilings.stamp;
    newest = isStampedForPair && !whyNoModule(args) ? ceilings.stamp : ceilings.compiler;
  }
  return modelAbove(ceilings, newest, targetOf(args)?.shaderModel);
}

export function stampAbove(newest: Version, stamp: Version | undefined): NotApplicable | undefined {
  return stamp !== undefined && compareVersions(stamp, newest) > 0 ? { kind: 'stamp-too-new', stamp } : undefined;
}

const versionOf = ({ validator, compiler }: Pair): Version => validator?.hosted.version ?? compiler.version;

function rootSignatureObstacle(pair: Pair): NotApplicable | undefined {
  const isTooOld = compareVersions(versionOf(pair), FIRST_WITH_ROOT_SIGNATURES) < 0;
  return isTooOld ? { kind: 'root-signature-alone', since: FIRST_WITH_ROOT_SIGNATURES } : undefined;
}

function compileObstacle(pair: Pair, args: DxcArguments): NotApplicable | undefined {
  if (targetOf(args)?.stage === 'rootsig') return rootSignatureObstacle(pair);
  const by = whyNotValidated(args) ?? ownValidatorChoice(args) ?? (hasOption(args, 'link') && '-link');
  if (by) return { kind: 'bypasses-validator', by };
  return modelTooNew(pair.ceilings, args) ?? stampAbove(pair.connection.stamp, optionValue(args, 'validator-version'));
}

const notApplicable = (why: NotApplicable | undefined): Outcome | undefined => why && { kind: 'not-applicable', why };

function containerObstacle(pair: Pair, bytes: Buffer): Outcome | undefined {
  if (isRootSignatureAlone(bytes)) return notApplicable(rootSignatureObstacle(pair));
  const header = readContainerHeader(bytes);
  const stamp = stampedValidatorVersion(header);
  if (header.kind !== 'dxil' || stamp === undefined) return { kind: 'not-reached', why: { kind: 'unreadable-stamp' } };
  if (stamp === '0.0') return notApplicable({ kind: 'bypasses-validator', by: 'its stamp, 0.0' });
  const { ceilings } = pair;
  const tooNew = modelAbove(ceilings, ceilings.validator, header.shaderModel);
  return notApplicable(stampAbove(versionOf(pair), stamp) ?? tooNew);
}

/** The outcome of a shader that must not be put before this pair. An old library may crash on one from its future. */
export function obstacleTo(pair: Pair, shader: Shader): Outcome | undefined {
  if (shader.kind === 'container') return containerObstacle(pair, shader.bytes);
  const own = compileObstacle(pair, shader.args);
  if (own || shader.kind === 'source') return notApplicable(own);
  const ofLibraries = shader.libraries.map((library) =>
    library.kind === 'container' ? undefined : modelTooNew(pair.ceilings, library.args),
  );
  return notApplicable(ofLibraries.find(Boolean));
}
