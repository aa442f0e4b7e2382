import { compareVersions } from '../dxc/version.js';
import type { SweepOptions } from './shader.js';

/** The stages as profiles name them. */
export const STAGES = ['vs', 'ps', 'gs', 'hs', 'ds', 'cs', 'ms', 'as', 'lib'] as const;
export type Stage = (typeof STAGES)[number];

export const SHADER_MODEL = /^\d{1,4}_\d{1,4}$/;

export function compareShaderModels(left: string, right: string): number {
  return compareVersions(left.replace('_', '.'), right.replace('_', '.'));
}

/** The sweep's `-D` and `-I`, as dxc takes them. */
export function definesAndIncludes({ defines, includeFolders }: SweepOptions): string[] {
  return [...defines.flatMap((define) => ['-D', define]), ...includeFolders.flatMap((folder) => ['-I', folder])];
}

/** Build files are mostly written on Windows, and are read on Linux too. */
export function portablePath(written: string): string {
  return written.replaceAll('\\', '/');
}

export function missingSourceReason(written: string): string {
  return `Its source ${written} is neither beside the file that names it nor in a folder given with -I.`;
}
