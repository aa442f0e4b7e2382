import { PassThrough } from 'node:stream';
import { expect, test } from 'vitest';
import { cli } from '../helpers/cli.js';
import { temporaryFolder } from '../helpers/folders.js';

function fileCheck(args, options) {
  const cwd = temporaryFolder({ checks: 'CHECK: a\nCHECK-NXET: b\nPS: [[V]]\n', '-V': 'CHECK: a', output: 'a' });
  return cli(['filecheck', ...args], { cwd, ...options });
}

test('checks standard input, and prints warnings on stderr', async () => {
  const { exitCode, stdout, stderr } = await fileCheck(['checks'], { input: 'a' });
  expect({ exitCode, stdout }).toEqual({ exitCode: 0, stdout: '' });
  expect(stderr).toMatch(/^warning: checks:2: 'CHECK-NXET:' is not a directive/);
});

test("exits as FileCheck does, with FileCheck's diagnostics", async () => {
  const mismatch = await fileCheck(['-check-prefix', 'PS', '-DV=1', 'checks'], { input: '2' });
  expect(mismatch).toMatchObject({ exitCode: 1, stderr: expect.stringContaining('checks:3:5: error: expected') });
  expect(await fileCheck(['checks'], { input: '' })).toMatchObject({ exitCode: 2 });
});

test('passes on arguments that mean something to the program itself', async () => {
  expect(await fileCheck(['--', '-V'], { input: 'a' })).toMatchObject({ exitCode: 0, all: '' });
  const { exitCode, stderr } = await fileCheck(['--version', 'checks'], { input: 'a' });
  expect(exitCode).toBe(1);
  expect(stderr).toContain("Unknown command line argument '--version'");
});

test.each([
  [['checks', '--input-file', 'output'], 0],
  [['absent'], 2],
])('%j does not wait for a standard input that stays open', async (args, exitCode) => {
  expect(await fileCheck(args, { input: new PassThrough() })).toMatchObject({ exitCode });
});

test('--help explains the options', async () => {
  const { exitCode, stdout } = await fileCheck(['--help']);
  expect(exitCode).toBe(0);
  expect(stdout).toContain('--implicit-check-not PATTERN');
});
