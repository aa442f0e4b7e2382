import { withOption, withoutOptions, type DxcArguments } from '../../dxc/arguments.js';
import { targetOf } from '../../dxc/reach.js';
import { compareVersions, type Version } from '../../dxc/version.js';

export const FIRST_WITH_16_BIT_TYPES = '6.2';

/** In place of any value that the option had. */
export function withValue(args: DxcArguments, option: string, ...values: string[]): DxcArguments {
  const others = withoutOptions(args, (name) => name === option);
  return withOption(others, option, ...values);
}

export function withModel(args: DxcArguments, model: Version, stage = targetOf(args)?.stage): DxcArguments {
  return withValue(args, 'T', `${stage}_${model.replace('.', '_')}`);
}

export function withModelAtLeast(args: DxcArguments, least: Version, stage = targetOf(args)?.stage): DxcArguments {
  const own = targetOf(args)?.shaderModel ?? least;
  return withModel(args, compareVersions(own, least) < 0 ? least : own, stage);
}
