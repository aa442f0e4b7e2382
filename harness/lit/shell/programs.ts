import path from 'node:path';
import { UnsupportedError } from '../../support/errors.js';
import type { ShellState } from '../builtins/builtin.js';
import { variableOf } from './environment.js';

/** Many systems have Python under only one of its names. */
const OTHER_NAMES = new Map([
  ['python', 'python3'],
  ['python3', 'python'],
]);

/** Finds a command that is neither built in nor one of DXC's tools. */
export async function findProgram(name: string, { cwd, env }: ShellState): Promise<string> {
  const { default: which } = await import('which');
  const isPath = path.basename(name) !== name;
  const folders = (variableOf(env, 'PATH') ?? '').split(path.delimiter).filter(Boolean);
  // Each folder is tried by itself: given a bare name, `which` also looks in this process's own folder and PATH.
  const candidates = [name, OTHER_NAMES.get(name) ?? []]
    .flat()
    .flatMap((file) => (isPath ? [cwd] : folders).map((folder) => path.resolve(cwd, folder.replaceAll('"', ''), file)));
  for (const candidate of candidates) {
    const found = which.sync(candidate, { nothrow: true });
    if (found) return found;
  }
  throw new UnsupportedError(isPath ? `${name} is not a program` : `${name} is not on PATH`);
}
