import path from 'node:path';
import { temporaryFolder } from '../helpers/folders.js';

/** A dxc.cmd that is the real compiler library, with the habits of a dxc.exe that npm does not supply. */
export function standInForDxcExe() {
  // cmd.exe reads a batch file in the console's code page, so the checkout's path is kept out of it.
  const folder = temporaryFolder({
    'dxc.cmd': '@node "%~dp0dxc.mjs" faults= %*\r\n',
    'dxc.mjs': `import ${JSON.stringify(new URL('stand-in-dxc-exe.js', import.meta.url).href)};\n`,
  });
  return path.join(folder, 'dxc.cmd');
}
