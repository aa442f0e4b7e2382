import { realpathSync } from 'node:fs';
import path from 'node:path';
import { execa } from 'execa';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import which from 'which';
import { inFolder, quoteCommand, quoteWord } from '../../harness/support/quote.js';
import { temporaryFolder } from '../helpers/folders.js';
import { BREAKING_TEST, ON_REAL_PAIR, PASSING_TEST, matrix } from '../helpers/real.js';
import { FROM_CMD, UNDER_WINE } from './platform.js';

const SYSTEM_MODULES = String.raw`C:\Program Files\WindowsPowerShell\Modules;C:\Windows\system32\WindowsPowerShell\v1.0\Modules`;
const IN_POWERSHELL = String.raw`C:\Users\Zoë\Documents\PowerShell\Modules;${SYSTEM_MODULES}`;
const PRINTS_ARGUMENTS = { 'print.js': 'console.log(JSON.stringify(process.argv.slice(2)))' };

const READ_ALIKE = [
  'a b',
  "it's",
  'R&D (old)',
  'a|b<c>d',
  '^a\\.hlsl$',
  'x;y,z',
  '@file',
  '50%',
  'Zoë 日本',
  '*',
  '#1',
];
const SPOILT_WHEN_BARE = ['-Fo.out', '-I..\\a', '--', '1.10'];
const READ_DIFFERENTLY = ['$HOME', '`x`', '%PATH%', 'a %PATH% & b', 'C:\\a b\\', '-DNAME="a & b"', 'a\\"b', '‘a’ “b”'];
const WORDS = [...READ_ALIKE, ...SPOILT_WHEN_BARE, ...READ_DIFFERENTLY];

beforeEach(() => void vi.stubEnv('PSModulePath', SYSTEM_MODULES));
afterEach(() => void vi.unstubAllEnvs());

test("every word comes back from this system's shell as it was", async () => {
  const cwd = temporaryFolder(PRINTS_ARGUMENTS);
  const { stdout } = await execa(quoteCommand(['node', 'print.js', ...WORDS, '']), { cwd, shell: true });
  expect(JSON.parse(stdout)).toEqual([...WORDS, '']);
});

test.for([
  ['PowerShell', IN_POWERSHELL, WORDS],
  ['cmd.exe', SYSTEM_MODULES, [...READ_ALIKE, ...SPOILT_WHEN_BARE]],
])('the words written for %s come back from PowerShell', async ([, modules, words], { skip }) => {
  // Windows PowerShell 5 itself spoils quotes on their way to a program.
  const powerShell = which.sync('pwsh', { nothrow: true });
  skip(UNDER_WINE || !powerShell, 'PowerShell 7 is not installed.');
  vi.stubEnv('PSModulePath', modules);
  const line = quoteCommand(['node', 'print.js', ...words], 'win32');
  const cwd = temporaryFolder({ ...PRINTS_ARGUMENTS, 'pasted.ps1': line });
  const { stdout } = await execa(powerShell, ['-NoProfile', '-File', 'pasted.ps1'], { cwd });
  expect(JSON.parse(stdout)).toEqual(words);
});

test('only a word that the two shells of Windows read differently depends on which one ran', () => {
  const forCmd = WORDS.map((word) => quoteWord(word, 'win32'));
  vi.stubEnv('PSModulePath', IN_POWERSHELL);
  expect(WORDS.filter((word, index) => quoteWord(word, 'win32') !== forCmd[index])).toEqual(READ_DIFFERENTLY);
  expect(quoteCommand(['C:\\a b\\dxc.exe', '$x'], 'win32')).toBe(`& "C:\\a b\\dxc.exe" '$x'`);
});

test('a command can be run in another folder', async () => {
  const folder = path.join(temporaryFolder({ 'a b/where.js': 'console.log(process.cwd())' }), 'a b');
  const { stdout } = await execa(inFolder(folder, 'node where.js'), { shell: true });
  expect(realpathSync(stdout)).toBe(folder);
});

test("the command that reproduces a break pastes into this system's shell", async () => {
  const suite = "R&D's 100% (old)";
  const cwd = temporaryFolder({ [`${suite}/passes.hlsl`]: PASSING_TEST, [`${suite}/a (b).hlsl`]: BREAKING_TEST });
  const { cell } = await matrix(cwd, [...ON_REAL_PAIR, '--suite', suite, '--no-explain'], { env: FROM_CMD });
  const again = await execa(cell('a (b).hlsl').reproduce, { cwd, shell: true, reject: false });
  expect(again.stdout).toMatch(/^1 test /m);
  expect(again.stdout).toContain('a (b).hlsl');
  expect(again.exitCode).toBe(1);
});
