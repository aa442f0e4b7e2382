import { symlinkSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { LIMITS } from '../../harness/support/limits.js';
import { commandResult } from '../../harness/support/process.js';
import { inFolder, quoteWord } from '../../harness/support/quote.js';
import { temporaryFolder } from '../helpers/folders.js';
import { REJECTION, runLines, runText } from './harness.js';

test.each([
  ['true && false', 'FAIL'],
  ['false || true', 'PASS'],
  ['false; true', 'PASS'],
  ['true; false;', 'FAIL'],
  ['false && false || true', 'PASS'],
  ['true || true && false', 'FAIL'],
  ['false | true', 'FAIL'],
  ['true | false', 'FAIL'],
  ['not false | not false', 'PASS'],
  ['not true', 'FAIL'],
  ['not not %dxc reject', 'FAIL'],
  ['not %dxc reject', 'PASS'],
  ['%dxc crash', 'CRASH'],
  ['not %dxc crash', 'CRASH'],
  ['%dxc crash | true || true', 'CRASH'],
  ['not --crash %dxc crash', 'PASS'],
  ['not --crash %dxc reject', 'FAIL'],
  ['not %dxc unsupported', 'UNSUPPORTED'],
  ['not %dxcc', 'UNSUPPORTED'],
  ['not %unknown', 'FAIL'],
  ['not true > missing/file', 'FAIL'],
  ['not cat < missing', 'FAIL'],
  ['not', 'UNRESOLVED'],
  ['A=b', 'UNSUPPORTED'],
  ['echo %llvmshlibdir', 'UNSUPPORTED'],
])('`%s` is %s', async (line, status) => {
  expect((await runLines(line)).status).toBe(status);
});

describe('words', () => {
  test.each([
    [String.raw`a"b c"'d e' "" ''`, ['ab cd e', '', '']],
    [String.raw`"a\"b\\c\d" 'a\"b'`, [String.raw`a"b\c\d`, String.raw`a\"b`]],
    [String.raw`a\ b \; C:\dir\file`, ['a b', ';', String.raw`C:\dir\file`]],
    ['"a;b|c&d>e" -extractfile=* /? #1 ~ f(x)', ['a;b|c&d>e', '-extractfile=*', '/?', '#1', '~', 'f(x)']],
    ['%% %%s %%%% 100% %x %validator_version', ['%', '%s', '%%', '100%', '%x', '1.10']],
    ['a%{pathsep}b %itanium_abi_triple', [`a${path.delimiter}b`, 'dxil-ms-dx']],
    ['a2>/dev/null 2 >NUL', ['a2', '2']],
  ])('%s', async (words, expected) => {
    expect((await runLines(`%dxc ${words}`)).calls[0].args).toEqual(expected);
  });

  test('a variable is not expanded, and draws a warning unless in single quotes', async () => {
    expect(await runLines('%dxc $A', { env: { A: 'a' } })).toMatchObject({
      calls: [{ args: ['$A'] }],
      warnings: [expect.any(String)],
    });
    expect((await runLines("%dxc '$A' a$")).warnings).toEqual([]);
  });

  test('paths are substituted', async () => {
    const { calls, file, scratch } = await runLines(String.raw`%dxc %s %S %p %T %t1 "%t.a;%t.b" %/s %S\Inputs\a.h`);
    const [folder, output] = [path.dirname(file), path.join(scratch, 'Output')];
    const temporary = path.join(output, 'test.hlsl.tmp');
    expect(calls[0].args).toEqual([
      ...[file, folder, folder, output, `${temporary}1`, `${temporary}.a;${temporary}.b`],
      ...[file.split(path.sep).join('/'), path.join(folder, 'Inputs', 'a.h')],
    ]);
  });

  test('an awkward path works in arguments, quotes and redirections', async () => {
    const awkward = "a b; $x %t %% 'é' & (c) `d`";
    const text = `// RUN: cat %s > %t && cmp "%t" '%s' && FileCheck %s < %t\n// CHECK: cat`;
    const scratch = path.join(temporaryFolder(), awkward);
    expect((await runText(text, { name: `${awkward}/${awkward}.hlsl`, scratch })).status).toBe('PASS');
  });
});

test("DXC's tools go to the runner, by substitution or by name", async () => {
  const { calls } = await runLines(
    '%dxc; %dxv; %dxa; %dxl; %dxr; %dxopt; %batch; %listparts x; dxc.exe; opt; llvm-dis',
  );
  expect(calls.map(({ name, args }) => [name, ...args].join(' ')).join()).toBe(
    'dxc,dxv,dxa,dxl,dxr,dxopt,dxc_batch,dxa -listparts x,dxc,opt,llvm-dis',
  );
});

test('a tool is told of its input, of `not` and of 2>&1', async () => {
  const { calls, scratch } = await runLines([
    String.raw`printf '\377\0' | not %dxc reject 2>&1`,
    'not not %dxv 2> log',
  ]);
  expect(calls).toMatchObject([
    { stdin: Buffer.from([255, 0]), negated: true, mergeStderr: true, cwd: scratch },
    { stdin: Buffer.alloc(0), negated: false, mergeStderr: false },
  ]);
});

test.each([
  ['%dxc both > a 2> b', 'out\n', 'err\n'],
  ['%dxc both > a 2>&1 | cat > b', 'out\nerr\n', ''],
  ['%dxc both 2>&1 > a | cat > b', 'out\n', 'err\n'],
  ['%dxc both &> a; %dxc both >& b', 'out\nerr\n', 'out\nerr\n'],
  ['echo 1 > a; echo 2 >> a; %dxc both 2>> a >b', '1\n2\nerr\n', 'out\n'],
  ['echo long > a; echo x > a; < a cat 1> b', 'x\n', 'x\n'],
  ['echo x >&2 | cat > a; echo y > /dev/stdout | cat > b', '', 'y\n'],
  ['%dxc both 2>/dev/null | cat /dev/null - > a; cat < /dev/null > b', 'out\n', ''],
])('redirects `%s`', async (line, first, second) => {
  const { status, read } = await runLines(line);
  expect([status, read('a'), read('b')]).toEqual(['PASS', first, second]);
});

test('cd lasts into later lines, except from inside a pipe', async () => {
  const { calls, scratch } = await runLines(['mkdir -p a/b && cd a', 'cd b | true', '%dxc', 'cd %T', '%dxc']);
  expect(calls.map(({ cwd }) => path.relative(scratch, cwd))).toEqual(['a', 'Output']);
});

test('variables reach one command, and exported ones the rest', async () => {
  const lines = ['B=1 %dxc', 'env -u A C="x y" not %dxc reject', 'env -i D= %dxc', 'export E=2', 'unset A', '%dxc'];
  const { calls } = await runLines(lines, { env: { A: '0' } });
  expect(calls.map(({ env }) => env)).toEqual([{ A: '0', B: '1' }, { C: 'x y' }, { D: '' }, { E: '2' }]);
});

describe('a failure', () => {
  test("has the compiler's error, though FileCheck fails after it, and ends the test", async () => {
    const result = await runText(
      '// RUN: true\n// RUN: true && %dxc reject "a b" | FileCheck %s\n// RUN: %dxv\n// CHECK: x',
    );
    expect(result).toMatchObject({
      status: 'FAIL',
      line: 2,
      message: 'shader.hlsl:3:1: error: Flags must match usage.',
      command: `dxc reject ${quoteWord('a b')} | FileCheck ${quoteWord(result.file)}`,
      calls: [{ name: 'dxc' }],
    });
    expect(result.output).toMatch(/Flags must match usage[^]*empty/);
  });

  test.each(['2>&1 | cat > /dev/null', '2> errors', '> all 2>&1'])(
    'shows errors sent away by %s',
    async (redirection) => {
      expect((await runLines(`%dxc reject ${redirection}`)).output).toBe(REJECTION);
    },
  );

  test("has FileCheck's complaint and warnings", async () => {
    const result = await runText('// RUN: %dxc a | FileCheck %s\n// CHECK: b\n// CHECK-LABLE: c');
    expect(result.message).toMatch(/test\.hlsl:2:\d+: error: expected string not found/);
    expect(result.warnings).toEqual([expect.stringContaining('CHECK-LABLE')]);
  });

  test('says when a command should have failed, and where it ran', async () => {
    const { message, command, scratch } = await runLines(['cd %T', 'not %dxc a 2>&1 > out']);
    expect(message).toBe('dxc was expected to fail, and succeeded');
    expect(command).toBe(inFolder(path.join(scratch, 'Output'), 'not dxc a 2>&1 > out'));
  });

  test('keeps only a bounded part of the output', async () => {
    const { output, message } = await runLines('%dxc', { tools: () => commandResult(1, '', 'x'.repeat(1e6)) });
    expect(output.length).toBeLessThan(LIMITS.recordedOutputCharacters + 100);
    expect(message.length).toBeLessThan(500);
  });

  test('past the limit on output is no pass, even under not', async () => {
    const tools = () => commandResult(1, Buffer.alloc(LIMITS.commandOutputBytes + 1));
    expect(await runLines('not %dxc', { tools })).toMatchObject({
      status: 'CRASH',
      message: expect.stringContaining('limit'),
    });
    expect(await runLines('not printf %%999999999s')).toMatchObject({
      status: 'UNRESOLVED',
      message: expect.stringContaining('limit'),
    });
  });
});

describe('other programs', () => {
  const env = { ...process.env, PATH: path.dirname(process.execPath) };

  test('are found on PATH and get the pipe, the folder and the variables', async () => {
    const script = "console.log(fs.readFileSync(0, 'utf8') + process.env.X, fs.existsSync('here'))";
    const { read } = await runLines(['touch here', `printf in | X=1 node -e "${script}" > out`], { env });
    expect(read('out').trim()).toBe('in1 true');
  });

  test('make the test UNSUPPORTED when missing', async () => {
    expect(await runLines('not node -v')).toMatchObject({ status: 'UNSUPPORTED', message: 'node is not on PATH' });
  });

  test.skipIf(process.platform === 'win32')('may be python3 for python', async () => {
    const PATH = temporaryFolder();
    symlinkSync(process.execPath, path.join(PATH, 'python3'));
    expect((await runLines('python -p 6*7 | grep 42', { env: { PATH } })).status).toBe('PASS');
  });

  test('are ended by the signal, whose reason is the rejection', async () => {
    const controller = new AbortController();
    const tools = () => {
      setTimeout(() => controller.abort(new Error('out of time')), 100);
      return commandResult(0);
    };
    const running = runLines(['%dxc', 'not node -e "setInterval(() => {}, 1000)"'], {
      env,
      tools,
      signal: controller.signal,
    });
    await expect(running).rejects.toThrow('out of time');
  });
});

test('nothing runs after an abort, and a bug in the tool runner is not hidden', async () => {
  const controller = new AbortController();
  const names = [];
  const tools = ({ name }) => {
    names.push(name);
    controller.abort(new Error('stop'));
    return commandResult(0);
  };
  await expect(runLines('%dxc | %dxv', { tools, signal: controller.signal })).rejects.toThrow('stop');
  expect(names).toEqual(['dxc']);
  await expect(runLines('%dxc', { tools: () => null.property })).rejects.toThrow(TypeError);
});
