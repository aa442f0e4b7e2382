/* eslint @typescript-eslint/no-require-imports: off -- Node preloads this with --require. */
const ALL_PROCESSES = 2;
/** PROCESSENTRY32W */
const ENTRY = { bytes: 568, pidOffset: 8, parentOffset: 32 };

function listProcesses() {
  // Loaded only now: it takes time, and few runs end a process.
  const kernel = require('koffi').load('kernel32.dll');
  const snapshot = kernel.func('void *CreateToolhelp32Snapshot(uint32, uint32)')(ALL_PROCESSES, 0);
  const first = kernel.func('int Process32FirstW(void *, void *)');
  const next = kernel.func('int Process32NextW(void *, void *)');
  const entry = Buffer.alloc(ENTRY.bytes);
  entry.writeUInt32LE(ENTRY.bytes);
  const processes = [];
  for (let isFound = first(snapshot, entry); isFound; isFound = next(snapshot, entry)) {
    processes.push({ pid: entry.readUInt32LE(ENTRY.pidOffset), parent: entry.readUInt32LE(ENTRY.parentOffset) });
  }
  kernel.func('int CloseHandle(void *)')(snapshot);
  return processes;
}

/** @param {number} root */
function descendantsOf(root) {
  const processes = listProcesses();
  const tree = new Set([root]);
  for (const member of tree) for (const { pid, parent } of processes) if (parent === member) tree.add(pid);
  return [...tree].slice(1);
}

module.exports = { descendantsOf };
