import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { temporaryFolder } from '../helpers/folders.js';

/** A dxc.cmd that is the real compiler library, with the habits of a dxc.exe that npm does not supply. */
export function standInForDxcExe() {
  const script = fileURLToPath(new URL('stand-in-dxc-exe.js', import.meta.url));
  return path.join(temporaryFolder({ 'dxc.cmd': `@"${process.execPath}" "${script}" faults= %*\r\n` }), 'dxc.cmd');
}
