import { readdirSync } from 'node:fs';
import { copyFile, mkdir } from 'node:fs/promises';
import path from 'node:path';
import { FILE_NAMES } from '../manifest/manifest.js';
import { hashFile, sha256 } from '../support/files.js';
import { Executable } from './executable.js';

interface Staging {
  /** Put where the compiler will find it. */
  validatorFile?: string;
  /** Not worth a place in the cache. */
  isTemporary?: boolean;
}

/** On Linux the library may also be asked for by a name with its version. */
function libraryNames(library: string, plainName: string): string[] {
  return readdirSync(path.dirname(library)).filter((name) => name.startsWith(`${plainName}.`) && /\d$/.test(name));
}

/** A copy of a compiler, alone or beside one validator. Nothing is ever copied into the user's own folders. */
export async function stage(source: Executable, { validatorFile, isTemporary }: Staging): Promise<Executable> {
  const { host, layout } = source;
  const names = FILE_NAMES[layout.platform];
  const [bin, lib] = layout.platform === 'linux' ? ['bin', 'lib'] : ['.', '.'];
  const { library } = layout;
  const copies = Object.entries({
    [path.join(bin, names.dxc)]: layout.executable,
    [path.join(bin, names.dxv)]: source.find('dxv'),
    [path.join(lib, names.compiler)]: library,
    [path.join(lib, names.validator)]: validatorFile,
    ...Object.fromEntries(
      (library ? libraryNames(library, names.compiler) : []).map((name) => [path.join(lib, name), library]),
    ),
  }).filter((copy): copy is [string, string] => copy[1] !== undefined);

  const fill = async (folder: string): Promise<void> => {
    for (const [place, file] of copies) {
      await mkdir(path.dirname(path.join(folder, place)), { recursive: true });
      await copyFile(file, path.join(folder, place));
    }
  };
  const inScratch = async (): Promise<string> => {
    const folder = host.scratch.newPath();
    await fill(folder);
    return folder;
  };
  const inCache = async (): Promise<string> => {
    const contents = await Promise.all(copies.map(async ([place, file]) => [place, await hashFile(file)]));
    return host.store.entry(sha256(JSON.stringify(contents)).slice(0, 24), fill);
  };
  // The cache may be read-only.
  const folder = await (isTemporary ? inScratch() : inCache().catch(inScratch));
  const staged = { executable: path.join(folder, bin, names.dxc), library: path.join(folder, lib, names.compiler) };
  return new Executable(host, { ...layout, ...staged }, source);
}
