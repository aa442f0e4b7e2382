/* eslint @typescript-eslint/no-require-imports: off -- Node preloads this with --require. */
// Preloaded into Node for Windows under Wine. It fills Wine's gaps, so that the product need not know of them.
const childProcess = require('node:child_process');
const fs = require('node:fs');
const { syncBuiltinESMExports } = require('node:module');
const net = require('node:net');
const { descendantsOf } = require('./process-tree.cjs');

/** Wine refuses the socket option, and Node then fails the connection. */
function ignoreKeepAlive() {
  const { connect } = net.Socket.prototype;
  Object.assign(net.Socket.prototype, {
    setKeepAlive() {
      return this;
    },
    /** @param {Parameters<typeof connect>} args */
    connect(...args) {
      // The constructor keeps its `keepAlive` option under this symbol, and applies it on connecting.
      const option = Object.getOwnPropertySymbols(this).find(({ description }) => description === 'kSetKeepAlive');
      if (option) Reflect.set(this, option, false);
      return connect.apply(this, args);
    },
  });
}

/** A pipe that was made on Linux can be read as a file, but not as a pipe of Windows. */
function readInputAsFile() {
  const usual = Object.getOwnPropertyDescriptor(process, 'stdin')?.get;
  /** @type {unknown} */
  let stream;
  const open = () => {
    try {
      return usual?.call(process);
    } catch {
      return fs.createReadStream('', { fd: 0, autoClose: false });
    }
  };
  Object.defineProperty(process, 'stdin', { configurable: true, enumerable: true, get: () => (stream ??= open()) });
}

/** Wine's taskkill has no /t, so each descendant is named to it. */
function supplyTaskkillTree() {
  const { spawnSync } = childProcess;
  /** @type {(file: string, args: string[], options: object) => unknown} */
  const withTree = (file, args, options) => {
    if (file !== 'taskkill' || !args.includes('/t')) return spawnSync(file, args, options);
    const root = Number(args[args.indexOf('/pid') + 1]);
    const named = [root, ...descendantsOf(root)].flatMap((pid) => ['/pid', String(pid)]);
    return spawnSync(file, [...named, '/f'], options);
  };
  Object.assign(childProcess, { spawnSync: withTree });
}

/** A worker that is told where koffi is knows that it runs under Wine, and drops Wine's exception handler. */
function tellWorkersOfWine() {
  const { spawn } = childProcess;
  /** @type {(file: string, args: string[], options: object) => unknown} */
  const withKoffi = (file, args, options) => {
    const isWorker = Array.isArray(args) && args.at(-1)?.endsWith('\\bundle\\worker.cjs');
    return spawn(file, isWorker ? [...args, 'koffi'] : args, options);
  };
  Object.assign(childProcess, { spawn: withKoffi });
}

ignoreKeepAlive();
readInputAsFile();
supplyTaskkillTree();
tellWorkersOfWine();
syncBuiltinESMExports();
