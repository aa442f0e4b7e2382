import { compareVersions, lowerVersion, type Version } from './version.js';
import { hasOption, optionValue, withOption, type DxcArguments } from './arguments.js';

export interface Target {
  stage: string;
  /** Absent for `lib_6_x` and root signatures. */
  shaderModel?: Version;
}

const WITHOUT_MODULE = new Set(
  'ast-dump ast-dump-implicit Odump verify P Po M MD MF spirv dumpbin version help help-hidden ?'.split(' '),
);
const WITHOUT_VALIDATION = new Set('Vd fcgl metal skip-serialization external recompile'.split(' '));

export function targetOf(parsed: DxcArguments): Target | undefined {
  const [, stage, major, minor] = /^([a-z]+)_(\d+)_(\d+|x)$/.exec(optionValue(parsed, 'T') ?? '') ?? [];
  if (stage === undefined) return undefined;
  if (stage === 'rootsig' || minor === 'x') return { stage };
  return { stage, shaderModel: Number(major) < 6 ? '6.0' : `${major}.${minor}` };
}

/** The option that makes a command produce something other than a DXIL module. */
export function whyNoModule(parsed: DxcArguments): string | undefined {
  const option = parsed.options.find(({ name }) => WITHOUT_MODULE.has(name.replace(/=.*/, '')));
  if (option) return option.spelling;
  return targetOf(parsed)?.stage === 'rootsig' ? 'a root signature target' : undefined;
}

/** The library profiles that are never validated, and that take no validator version. */
function isOfflineLibrary(parsed: DxcArguments): boolean {
  const target = targetOf(parsed);
  return target?.stage === 'lib' && compareVersions(target.shaderModel ?? '0', '6.3') < 0;
}

/** What keeps a command's shader from every validator, the internal one too. */
export function whyNotValidated(parsed: DxcArguments): string | undefined {
  if (isOfflineLibrary(parsed)) return `the target ${optionValue(parsed, 'T')}`;
  if (/^0+\.0+$/.test(optionValue(parsed, 'validator-version') ?? '')) return '-validator-version 0.0';
  return whyNoModule(parsed) ?? parsed.options.find(({ name }) => WITHOUT_VALIDATION.has(name))?.spelling;
}

/** The option by which a command chooses a validator for itself. */
export function ownValidatorChoice(parsed: DxcArguments): string | undefined {
  if (optionValue(parsed, 'select-validator') === 'internal') return '-select-validator internal';
  return hasOption(parsed, 'dxil-dll-path') ? '-dxil-dll-path' : undefined;
}

/** The version to stamp: a compiler refuses one above its own, and a validator accepts those below its own. */
export function stampFor(compilerVersion: Version, validatorVersion: Version): Version {
  return lowerVersion(compilerVersion, validatorVersion);
}

/** Changes a compile as dxc does for an external validator: stamped for it, and not validated by the compiler. */
export function forExternalValidation(parsed: DxcArguments, stamp: Version): DxcArguments {
  if (whyNoModule(parsed) || isOfflineLibrary(parsed)) return parsed;
  const stamped = hasOption(parsed, 'validator-version') ? parsed : withOption(parsed, 'validator-version', stamp);
  return whyNotValidated(parsed) ? stamped : withOption(stamped, 'Vd');
}
