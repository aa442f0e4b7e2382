import { readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const PACKAGE_NAME = 'dxc-backcompat';

/** A file of this package. Both harness/ and dist/ lie directly below its root. */
export function packagePath(...parts: string[]): string {
  return path.join(fileURLToPath(new URL('../..', import.meta.url)), ...parts);
}

export function packageVersion(): string {
  return (JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as { version: string }).version;
}
