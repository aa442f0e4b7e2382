// A dxc for the faults that a real one cannot be made to show. Whatever it is not told to spoil, the real library does.
import { spawn } from 'node:child_process';
import { readFileSync, writeFileSync, writeSync } from 'node:fs';
import { connect } from 'node:net';
import path from 'node:path';
import { json } from 'node:stream/consumers';

const [faultList, ...args] = process.argv.slice(2);
const faults = faultList.replace('faults=', '').split('+');
const input = args.find((word) => word.endsWith('.hlsl')) ?? '';

// Windows gives an abort the status of an ordinary failure.
const ACCESS_VIOLATION = 0xc0000005 | 0;
const crash = () => (process.platform === 'win32' ? process.exit(ACCESS_VIOLATION) : process.abort());

/** See resident-library.ts. */
async function askResidentLibrary(portFile) {
  const socket = connect(Number(readFileSync(portFile, 'utf8')), '127.0.0.1');
  socket.end(JSON.stringify({ args, cwd: process.cwd(), variable: process.env.DXC_DXIL_DLL_PATH }));
  const { exitCode, stdout, stderr } = await json(socket);
  process.stderr.write(stderr, 'base64');
  process.stdout.write(stdout, 'base64');
  process.exitCode = exitCode;
}

if (faults.includes('ignores-variable')) delete process.env.DXC_DXIL_DLL_PATH;
if (faults.includes('ignores-flag') && args.includes('-dxil-dll-path')) args.splice(args.indexOf('-dxil-dll-path'), 2);
if (faults.includes('never-validates')) args.push('-Vd');

const stamp = args.includes('-validator-version') ? args[args.indexOf('-validator-version') + 1] : undefined;
const isStamped = Boolean(process.env.DXC_DXIL_DLL_PATH) || args.includes('-dxil-dll-path') || stamp === '1.8';
const name = path.basename(input);

if (name === 'crashes.hlsl' || (name === 'crashes-stamped.hlsl' && isStamped)) crash();
else if (name === (isStamped ? 'hangs-stamped.hlsl' : 'hangs-on-control.hlsl')) setInterval(() => {}, 1000);
else if (name === 'floods.hlsl') for (;;) writeSync(1, Buffer.alloc(1 << 20, 'x'));
else if (name === 'hangs.hlsl') {
  const child = spawn(process.execPath, ['-e', 'setInterval(() => {}, 1000)'], { stdio: 'ignore' });
  writeFileSync(`${input}.pids`, `${process.pid} ${child.pid}`);
} else if (process.env.STAND_IN_PORT_FILE) await askResidentLibrary(process.env.STAND_IN_PORT_FILE);
else {
  process.argv = [...process.argv.slice(0, 2), 'dxc', '--dxc', 'dawn-1.9.0.5517', ...args];
  await import('../../dist/bundle/main.js');
}
