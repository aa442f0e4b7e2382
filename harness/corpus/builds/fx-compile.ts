import type { BuildCommand } from './command.js';
import { hasUnknown } from './values.js';

const STAGES = new Map(
  Object.entries({
    ...{ vertex: 'vs', pixel: 'ps', geometry: 'gs', hull: 'hs', domain: 'ds', compute: 'cs' },
    ...{ mesh: 'ms', amplification: 'as', library: 'lib', rootsignature: 'rootsig', effect: 'fx' },
  }),
);
/** The first shader model of DXIL that has the stage and is validated, where that is not 6.0. */
const FIRST_MODELS: Record<string, string> = { lib: '6_3', ms: '6_5', as: '6_5' };

/** Visual Studio's settings for a shader, which CMake's `VS_SHADER_*` properties also are. Empty means not set. */
export interface ShaderSettings {
  /** `Pixel`, `Library` and so on. */
  type: string;
  /** `6.0`, `4.0_level_9_1` or `rootsig_1.1`. */
  model: string;
  entry: string;
  options: string[];
  source: string;
}

/** The command that Visual Studio makes of them. What they leave open is left to the source. */
export function commandOfSettings(
  settings: ShaderSettings,
): Pick<BuildCommand, 'program' | 'words' | 'assumed' | 'unstated'> {
  const { type, entry, options, source } = settings;
  const model = settings.model.replaceAll('.', '_');
  const stage = model.startsWith('rootsig') ? 'rootsig' : hasUnknown(type) ? type : STAGES.get(type.toLowerCase());
  const isForFxc = /^[1-5]_/.test(model) && stage !== 'rootsig';
  const promoted = isForFxc && stage !== 'fx' ? (FIRST_MODELS[stage ?? ''] ?? '6_0') : model;
  let profile = promoted ? `${stage}_${promoted}` : stage;
  if (stage === 'rootsig') profile = model.startsWith('rootsig') ? model : 'rootsig_1_1';
  else if (stage === 'fx') profile = 'fx_5_0';
  const hasOwnProfile = options.some((word) => /^[-/]T(?:$|[a-z]+_\d)/.test(word));
  const hasOwnEntry = options.some((word) => /^[-/]E/.test(word));
  const isPromoted = isForFxc && stage !== undefined && !hasOwnProfile;
  return {
    program: isForFxc && !hasOwnProfile ? 'fxc' : 'dxc',
    words: [
      ...(stage === undefined || profile === undefined || hasOwnProfile ? [] : ['-T', profile]),
      ...(entry && stage !== 'lib' && !hasOwnEntry ? ['-E', entry] : []),
      ...options,
      source,
    ],
    ...(isPromoted && {
      assumed: [`shader model ${promoted.replace('_', '.')}, to which dxc promotes FXC's ${settings.model}`],
      unstated: ['model', 'language'],
    }),
  };
}
