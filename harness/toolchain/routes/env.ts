import { copyFile } from 'node:fs/promises';
import path from 'node:path';
import { libraryOf, loadingObstacle, type Pairing, type Route } from './route.js';

const isAscii = (text: string): boolean => /^[ -~]*$/.test(text);

/** dxc.exe reads the variable in the ANSI code page, so a library below other characters is copied out first. */
async function withPlainPath(pairing: Pairing): Promise<string> {
  const library = libraryOf(pairing);
  const { layout, host } = pairing.compiler;
  if (layout.platform !== 'windows' || isAscii(library) || !isAscii(host.scratch.folder)) return library;
  const copy = path.join(host.scratch.newFolder(), 'dxil.dll');
  await copyFile(library, copy);
  return copy;
}

/** The library's path in DXC_DXIL_DLL_PATH, in the child's environment only. */
export const envRoute: Route = {
  name: 'env',
  isLoadedByCompiler: true,
  validatesLinking: false,
  obstacle: loadingObstacle,
  async join(pairing) {
    const { isolated } = await pairing.compiler.executable();
    const library = await withPlainPath(pairing);
    return (call) => isolated.run(call, library);
  },
};
