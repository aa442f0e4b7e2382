import path from 'node:path';
import { mapWithPauses } from '../support/pauses.js';
import { definesAndIncludes, portablePath } from './build-settings.js';
import { HEADER_EXTENSIONS, isSource, joinReadings, textOrFault, unusable } from './corpus.js';
import type { Corpus, FoundFile, Reading } from './corpus.js';
import { labelled } from './names.js';
import { entryPointsOf, profileOf, type EntryPoint } from './plain/entry-points.js';
import { outlineOf, type Outline } from './plain/outline.js';
import type { FoundShader, SweepOptions } from './shader.js';

const NO_STAGE =
  'It defines main, but nothing gives its stage: add [shader("...")], a name such as *_ps.hlsl, or an option file.';

function shadersOf(
  { file, name }: FoundFile,
  entryPoints: readonly EntryPoint[],
  options: SweepOptions,
): FoundShader[] {
  return entryPoints.map((entryPoint) => {
    const entry = entryPoint.name ? ['-E', entryPoint.name] : [];
    return {
      kind: 'source',
      name: entryPoints.length > 1 ? labelled(name, ['-T', entryPoint.stage, ...entry]) : name,
      file,
      args: ['-T', profileOf(entryPoint, options), ...entry, ...definesAndIncludes(options), file],
      cwd: path.dirname(file),
    };
  });
}

function baseName(file: string): string {
  return path.posix.basename(portablePath(file)).toLowerCase();
}

function readSource(found: FoundFile, outline: Outline, isIncluded: boolean, options: SweepOptions): Reading {
  const claimed = [found.file];
  const isHeader = HEADER_EXTENSIONS.has(found.extension) && !found.isGiven;
  const entryPoints = isHeader ? [] : entryPointsOf(found.file, outline, { isIncluded });
  if (entryPoints.length > 0) return { shaders: shadersOf(found, entryPoints, options), claimed };
  const looksLikeShader = !isHeader && !isIncluded && outline.functions.some(({ name }) => name === 'main');
  return looksLikeShader
    ? { shaders: [unusable(found, 'unknown-stage', NO_STAGE)], claimed }
    : { shaders: [], includes: [found.name], claimed };
}

/** Source files that nothing else describes. Those that give no stage are includes. */
export const plainSources: Corpus = async (files, options) => {
  const sources = await mapWithPauses(files.filter(isSource), (found) => {
    const text = textOrFault(found.file, options.onRead);
    return { found, outline: typeof text === 'string' ? outlineOf(text) : text };
  });
  // By name alone, since the project's include paths may not have been given.
  const included = new Set(
    sources.flatMap(({ outline }) => (outline instanceof Error ? [] : outline.includes.map(baseName))),
  );
  return joinReadings(
    sources.map(({ found, outline }) =>
      outline instanceof Error
        ? { shaders: [unusable(found, 'unreadable', outline.message)], claimed: [found.file] }
        : readSource(found, outline, included.has(baseName(found.file)), options),
    ),
  );
};
