import path from 'node:path';
import { parseDxcArguments } from '../dxc/arguments.js';
import type { Platform } from '../manifest/manifest.js';
import { orElse } from '../support/errors.js';
import { isUtf16, readBoundedFile } from '../support/text.js';
import type { Call } from './call.js';

const LITTLE_ENDIAN_MARK = 0xff;

/** dxc reads UTF-16 only on Windows, and only little-endian; its errors for the rest do not say so. */
export function encodingHint({ name, args, cwd }: Pick<Call, 'name' | 'args' | 'cwd'>, platform: Platform): string {
  const input = name === 'dxc' ? parseDxcArguments(args, cwd).inputs.at(-1) : undefined;
  const bytes = input === undefined ? undefined : orElse(() => readBoundedFile(path.resolve(cwd, input)), undefined);
  if (!bytes || !isUtf16(bytes) || (platform === 'windows' && bytes[0] === LITTLE_ENDIAN_MARK)) return '';
  return `${input}:1: error: this dxc cannot read a file saved as UTF-16. Save it as UTF-8, or give --dxc the compiler's library.\n`;
}
