import { writeSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { runProcess } from '../../harness/support/process.js';
import { temporaryFolder } from '../helpers/folders.js';

vi.mock('node:fs', async (original) => {
  const fs = await original();
  return { ...fs, writeSync: vi.fn(fs.writeSync) };
});

function run(script, options = {}) {
  const folder = temporaryFolder();
  return runProcess(process.execPath, ['-e', script], { cwd: folder, scratch: folder, env: process.env, ...options });
}

test('both streams keep their order when they are merged', async () => {
  const script = 'for (const n of [1, 2, 1]) fs.writeSync(n, String(n)); process.exitCode = 3';
  const { exitCode, stdout } = await run(script, { mergeStderr: true });
  expect([exitCode, stdout.toString()]).toEqual([3, '121']);
});

test('output that a full disk may have cut is an error, not a result', async () => {
  vi.mocked(writeSync).mockImplementationOnce(() => {
    throw Object.assign(new Error('no space left on device'), { code: 'ENOSPC' });
  });
  await expect(run('')).rejects.toMatchObject({ code: 'ENOSPC' });
});

test('a program need not read its input', async () => {
  expect((await run('', { stdin: Buffer.alloc(4_000_000) })).exitCode).toBe(0);
});

test('a program that cannot be started is named', async () => {
  const folder = temporaryFolder();
  const started = runProcess(process.execPath, ['a\0b'], { cwd: folder, scratch: folder, env: process.env });
  await expect(started).rejects.toThrow(`Cannot start ${process.execPath}`);
});
