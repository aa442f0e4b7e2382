import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { describeCrash, runProcess } from '../../harness/support/process.js';
import { cli } from '../helpers/cli.js';
import { temporaryFolder } from '../helpers/folders.js';
import { isRunning } from '../helpers/processes.js';
import { DAWN, PIXEL, matrix } from '../helpers/real.js';
import { IS_WINDOWS, NEEDS_WINDOWS } from './platform.js';
import { standInForDxcExe } from './stand-ins.js';

const PATIENTLY = { timeout: 60_000, interval: 100 };
const WAITS = 'setInterval(() => {}, 1000)';

/** Starts a script that calls `ready(...pids)` and never ends, then stops it as a time-out does. Gives those pids. */
async function startAndStop(script) {
  const folder = temporaryFolder();
  const ready = "const ready = (...pids) => { fs.writeFileSync('new', pids.join()); fs.renameSync('new', 'pids'); }";
  const stop = new AbortController();
  const options = { cwd: folder, scratch: folder, env: process.env, signal: stop.signal };
  const running = runProcess(process.execPath, ['-e', `${ready}; ${script}; ${WAITS}`], options);
  await vi.waitFor(() => expect(existsSync(path.join(folder, 'pids'))).toBe(true), PATIENTLY);
  stop.abort(new Error('Out of time.'));
  await expect(running).rejects.toThrow('Out of time.');
  return readFileSync(path.join(folder, 'pids'), 'utf8').split(',');
}

test.each([0x80000003, 0x80000003 | 0, 0x80000001, 0x40000015, 0xc0000005, 0xc00000fd, 0xe0000001])(
  'the status %i is a crash',
  (status) => expect(describeCrash(status)).toContain(`0x${(status >>> 0).toString(16)}`),
);

test.each([0, 1, 5, 0x80004005, 0x80004001, 0x80070057, 0x80aa0009, 0xffffffff])(
  'the status %i is an ordinary end',
  (status) => expect(describeCrash(status)).toBeUndefined(),
);

test('a failed assertion is a crash, which `not dxc` does not pass', async ({ skip }) => {
  skip(!IS_WINDOWS, NEEDS_WINDOWS);
  const cwd = temporaryFolder({ 'suite/asserts.hlsl': `// RUN: not %dxc -T ps_6_0 %s\n${PIXEL}` });
  const { exitCode, cell } = await matrix(cwd, ['internal', '--dxc', standInForDxcExe(), '--suite', 'suite']);
  expect(cell('asserts.hlsl', 'internal')).toMatchObject({
    status: 'CRASH',
    message: expect.stringContaining('0x80000003'),
  });
  expect(exitCode).toBe(1);
});

test('a process that is stopped takes its descendants with it', async () => {
  // Node on Windows ends its children as it dies, unless they are detached.
  const options = `{ stdio: 'ignore', detached: ${IS_WINDOWS} }`;
  const pids = await startAndStop(
    `ready(process.pid, child_process.spawn(process.execPath, ['-e', '${WAITS}'], ${options}).pid)`,
  );
  expect(pids).toHaveLength(2);
  await vi.waitFor(() => expect(pids.filter(isRunning)).toEqual([]), PATIENTLY);
});

test('a process is ended directly when taskkill fails', async ({ skip }) => {
  skip(!IS_WINDOWS, NEEDS_WINDOWS);
  const tools = temporaryFolder({ 'taskkill.cmd': '@echo refused> "%~dp0asked"\r\n@exit /b 1\r\n' });
  vi.stubEnv('PATH', `${tools};${process.env.PATH}`);
  onTestFinished(() => vi.unstubAllEnvs());
  const [pid] = await startAndStop('ready(process.pid)');
  expect(existsSync(path.join(tools, 'asked'))).toBe(true);
  expect(isRunning(pid)).toBe(false);
});

test('`dxc` on a library exits as dxc does on this system', async () => {
  const cwd = temporaryFolder({ 'typo.hlsl': 'float4 main() : SV_Target { return nothing; }' });
  const { exitCode, stderr } = await cli(['dxc', '--dxc', DAWN, '-T', 'ps_6_0', 'typo.hlsl'], { cwd });
  expect(stderr).toContain('undeclared identifier');
  expect(exitCode >>> 0).toBe(IS_WINDOWS ? 0x80004005 : 5);
});
