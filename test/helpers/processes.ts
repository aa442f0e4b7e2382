import { readFileSync, readdirSync } from 'node:fs';

function procFile(pid, name) {
  try {
    return readFileSync(`/proc/${pid}/${name}`, 'utf8');
  } catch {
    return '';
  }
}

/** A zombie, which only waits for its parent, has no command line. */
export function isRunning(pid) {
  if (process.platform === 'linux') return procFile(pid, 'cmdline') !== '';
  try {
    return process.kill(Number(pid), 0);
  } catch {
    return false;
  }
}

/** On Linux: the command lines of the processes that were started with this temporary folder, less Wine's services. */
export function processesUsing(temporary) {
  if (process.platform !== 'linux') return [];
  return readdirSync('/proc')
    .filter((pid) => procFile(pid, 'environ').split('\0').includes(`TMPDIR=${temporary}`))
    .map((pid) => procFile(pid, 'cmdline').replaceAll('\0', ' '))
    .filter((command) => !/wineserver|^C:\\windows/i.test(command));
}
