import path from 'node:path';
import { mapPaths, optionValue, parseDxcArguments, withOption, withoutOptions } from '../../dxc/arguments.js';
import type { DxcArguments } from '../../dxc/arguments.js';
import { STAGES, definesAndIncludes, findSource, missingSourceReason, portablePath } from '../build-settings.js';
import { canonicalOptions } from '../compile.js';
import { textOrFault } from '../corpus.js';
import { entryPointsOf, profileOf } from '../plain/entry-points.js';
import { outlineOf } from '../plain/outline.js';
import type { SweepOptions, UnusableReason } from '../shader.js';

export interface Context {
  cwd: string;
  /** The source with the same stem as the option file, for a command that names none. */
  neighbour?: string;
  options: SweepOptions;
}

/** The whole compile, or why there is none. */
export type Resolved = { source: string; command: DxcArguments } | { why: UnusableReason; reason: string };

const VARIABLE = /%\w+%|%[%~]\w+|%\d|![A-Za-z_]\w*!|\$[\w{(][\w)}]*/;
const FXC_PROFILE = new RegExp(`^(${STAGES.join('|')})_[1-5]_`);

/** Options with no profile add to what the source itself says of its stage and entry point. */
function withProfileOfSource(command: DxcArguments, source: string, options: SweepOptions): DxcArguments | undefined {
  const text = textOrFault(source);
  if (typeof text !== 'string') return undefined;
  const entry = optionValue(command, 'E');
  const entryPoints = entryPointsOf(source, outlineOf(text), { entry });
  const chosen = entryPoints.find(({ name }) => name === entry) ?? (entryPoints.length === 1 && entryPoints[0]);
  if (!chosen) return undefined;
  const targeted = withOption(command, 'T', profileOf(chosen, options));
  return entry === undefined && chosen.name ? withOption(targeted, 'E', chosen.name) : targeted;
}

function withDxilProfile(command: DxcArguments, source: string, options: SweepOptions): DxcArguments | undefined {
  const profile = optionValue(command, 'T');
  if (profile === undefined) return withProfileOfSource(command, source, options);
  const stage = STAGES.find((known) => known === (FXC_PROFILE.exec(profile)?.[1] ?? profile));
  if (!stage) return command;
  const untargeted = withoutOptions(command, (name) => name === 'T');
  return withOption(untargeted, 'T', profileOf({ stage }, options));
}

export function resolveCommand(written: DxcArguments, { cwd, neighbour, options }: Context): Resolved {
  const [variable] = VARIABLE.exec([...written.inputs, ...canonicalOptions(written)].join(' ')) ?? [];
  if (variable)
    return { why: 'unknown-command', reason: `It uses the variable ${variable}, and a sweep runs no script.` };
  const lost = written.inputs.find((input) => input.startsWith('@'));
  if (lost) return { why: 'unknown-command', reason: `Its response file ${lost.slice(1)} does not exist.` };
  const named = written.inputs.at(-1) ?? neighbour;
  if (named === undefined)
    return { why: 'missing-source', reason: 'It names no source, and none beside it has the same stem.' };
  const source = findSource(named, cwd, options);
  if (source === undefined) return { why: 'missing-source', reason: missingSourceReason(named) };
  const targeted = withDxilProfile(written, source, options);
  if (!targeted)
    return { why: 'unknown-stage', reason: 'It has no /T, and its source does not give one stage and entry point.' };
  if (optionValue(targeted, 'T')?.startsWith('fx_'))
    return { why: 'not-dxil', reason: 'It is an effect, which only FXC compiles.' };
  const own = mapPaths(targeted, (file) => path.resolve(cwd, portablePath(file))).options;
  const added = parseDxcArguments(definesAndIncludes(options), cwd).options;
  return { source, command: { inputs: [source], options: [...own, ...added] } };
}
