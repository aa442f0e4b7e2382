import path from 'node:path';
import { hasOption, mapPaths, optionValue, parseDxcArguments, withoutOptions } from '../../dxc/arguments.js';
import type { DxcArguments } from '../../dxc/arguments.js';
import { definesAndIncludes, missingSourceReason, portablePath } from '../build-settings.js';
import { canonicalOptions, forDxil, withoutSkippedValidation } from '../compile.js';
import type { Disk } from '../disk.js';
import { completeCommand } from '../plain.js';
import type { Located, SweepOptions, UnusableReason } from '../shader.js';
import { LOG_HINT, type BuildCommand } from './command.js';
import { MOVED_SOURCE, locateBeside, locateFile } from './locate.js';
import { hasUnknown, isWhollyUnknown, joinPaths, nativePath, spelled, unknownsIn, unprotect } from './values.js';

export interface Compile extends Pick<Located, 'origin' | 'assumed' | 'unstated' | 'hint'> {
  /** Every path in it is absolute. */
  command: DxcArguments;
}

export interface Unresolved {
  kind: 'unresolved';
  why: UnusableReason;
  reason: string;
  hint?: string;
}

export type Resolution =
  /** `isAsWritten`: its source is where, and is spelled as, the command says. */
  | { kind: 'compiles'; source: string; isAsWritten: boolean; compiles: Compile[] }
  | { kind: 'link'; libraries: string[]; command: DxcArguments; assumed: string[] }
  | Unresolved;

/** FXC has these and dxc has not. Nor does dxc warn of the same things, so FXC's /WX says nothing of it. */
const ONLY_FXC = /^(?:WX|Gpp|Gdp|Gch|Op|Fl|Fx|LD|compress|decompress|no_?logo)$/;

export function unresolved(why: UnusableReason, reason: string): Unresolved {
  return { kind: 'unresolved', why, reason };
}

function unknownIn(text: string): Unresolved {
  const [variable = ''] = unknownsIn(text).map(spelled);
  return {
    ...unresolved('unknown-command', `It uses the variable ${variable}, whose value only a run of the build can tell.`),
    hint: LOG_HINT,
  };
}

export function parseCommand({ words, cwd, file }: BuildCommand): DxcArguments {
  const folder = nativePath(cwd) ?? path.dirname(file);
  const plain = words.filter(Boolean).map((word) => unprotect(word.startsWith('@') ? portablePath(word) : word));
  return parseDxcArguments(plain, folder);
}

/** Where a command's output goes, in a spelling by which a later link can be matched with it. */
export function keyOfOutput(written: string, { cwd }: BuildCommand): string {
  return unprotect(joinPaths(cwd, written)).toLowerCase();
}

/** A variable that stands alone beside the source holds further options, if anything. */
function splitInputs({ inputs }: DxcArguments): { input?: string; assumed: string[] } {
  const input = inputs.findLast((word) => !isWhollyUnknown(word)) ?? inputs.at(-1);
  const empty = inputs.filter((word) => word !== input && isWhollyUnknown(word));
  return { input, assumed: empty.map((word) => `${spelled(word)} is empty`) };
}

function resolveLink(written: DxcArguments): Resolution {
  const { input = '', assumed } = splitInputs(written);
  const options = canonicalOptions(written).join(' ');
  if (hasUnknown(options)) return unknownIn(options);
  const plain = withoutSkippedValidation(withoutOptions({ ...written, inputs: [] }, (name) => name === 'link'));
  const libraries = input.split(';').filter(Boolean);
  if (libraries.length === 0) return unresolved('missing-source', 'It names no library to link.');
  return { kind: 'link', libraries, command: plain.command, assumed: [...assumed, ...plain.assumed] };
}

/** The whole compile that a command stands for, or why there is none. */
export function resolveCommand(
  build: BuildCommand,
  written: DxcArguments,
  disk: Disk,
  options: SweepOptions,
): Resolution {
  const lost = written.inputs.find((word) => word.startsWith('@'));
  if (lost) return unresolved('unknown-command', `Its response file ${spelled(lost.slice(1))} does not exist.`);
  if (build.program === 'dxl' || hasOption(written, 'link')) return resolveLink(written);
  const essential = canonicalOptions(withoutOptions(forDxil(written), (name) => name === 'I')).join(' ');
  if (hasUnknown(essential)) return unknownIn(essential);
  const { input = build.neighbour, assumed } = splitInputs(written);
  if (input === undefined)
    return unresolved('missing-source', 'It names no source, and none beside it has the same stem.');
  const found = locateFile(input, build, disk, options);
  if (!found) return hasUnknown(input) ? unknownIn(input) : unresolved('missing-source', missingSourceReason(input));
  if (optionValue(written, 'T')?.startsWith('fx_'))
    return unresolved('not-dxil', 'It is an effect, which only FXC compiles.');
  if (/^[vp]s_[1-3]_/.test(optionValue(written, 'T') ?? '') && build.name === undefined)
    return unresolved('not-dxil', 'It is for Direct3D 9, whose shaders only FXC compiles.');
  if (found.isMoved) assumed.push(MOVED_SOURCE);

  const kept = withoutOptions(forDxil(written), (name) => build.program === 'fxc' && ONLY_FXC.test(name));
  const located = mapPaths(
    { inputs: [], options: kept.options },
    (word) => locateBeside(word, { ...found, written: input }, build, disk) ?? word,
  ).options.filter(({ name, values: [value = ''] }) => {
    const isLost = name === 'I' && (hasUnknown(value) || !path.isAbsolute(value));
    if (isLost) assumed.push(`the include folder ${spelled(value)}, which is not here, is not needed`);
    return !isLost;
  });
  const added = parseDxcArguments(definesAndIncludes(options), path.dirname(build.file)).options;
  const validated = withoutSkippedValidation({ inputs: [found.file], options: [...located, ...added] });
  const compiles = completeCommand(found.file, validated.command, options).map((compile) => ({
    ...compile,
    assumed: [...(build.assumed ?? []), ...assumed, ...validated.assumed, ...compile.assumed],
    unstated: [...new Set([...(build.unstated ?? []), ...(compile.unstated ?? [])])],
  }));
  if (compiles.length === 0)
    return unresolved('unknown-stage', 'It has no /T, and its source does not give a stage and an entry point.');
  const isAsWritten = [path.dirname(build.file), ...options.includeFolders].some(
    (folder) => path.resolve(folder, portablePath(input)) === found.file,
  );
  return { kind: 'compiles', source: found.file, isAsWritten, compiles };
}
