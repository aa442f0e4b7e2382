import path from 'node:path';
import type { FoundFile } from '../corpus.js';

export type BuildKind = 'batch' | 'shell' | 'powershell' | 'cmake' | 'msbuild';

export interface BuildFile extends FoundFile {
  kind: BuildKind;
  text: string;
  mentionsShaders: boolean;
}

export const EXTENSIONS: Record<BuildKind, readonly string[]> = {
  batch: ['.bat', '.cmd'],
  shell: ['.sh', '.bash', '.zsh'],
  powershell: ['.ps1', '.psm1'],
  cmake: ['.cmake'],
  msbuild: ['.vcxproj', '.vcxitems', '.csproj', '.proj', '.props', '.targets'],
};

const KINDS = new Map(
  Object.entries(EXTENSIONS).flatMap(([kind, extensions]) =>
    extensions.map((end) => [end, kind as BuildKind] as const),
  ),
);

export function isCMakeLists(file: string): boolean {
  return path.basename(file).toLowerCase() === 'cmakelists.txt';
}

export function kindOfBuildFile({ file, extension }: FoundFile, text: string): BuildKind | undefined {
  if (extension === '.txt') return isCMakeLists(file) ? 'cmake' : undefined;
  return KINDS.get(extension) ?? (extension === '' && /^#!.*\b(?:ba|z|da)?sh\b/.test(text) ? 'shell' : undefined);
}
