import { describe, expect, test } from 'vitest';
import { needsStandardInput } from '../../harness/filecheck/command.js';
import { temporaryFolder } from '../helpers/folders.js';
import { run, runIn } from './run.js';

describe('arguments', () => {
  const files = {
    checks: 'CHECK: never\nA: a b\nB: [[V]]\n',
    '-odd': 'CHECK: a',
    input: 'a b c d',
    options: `--check-prefixes 'A,B'\r\n@more`,
    more: '-DV=c\\ "d"',
    loop: '@loop',
  };

  test.each([
    ['checks -check-prefix A', 0],
    ['--check-prefix=A checks', 0],
    ['checks ---check-prefix=A', 0],
    ['checks -check-prefixes A -check-prefixes=B --DV=c', 0],
    ['checks -check-prefix=A -strict-whitespace', 1],
    ['checks -check-prefix=A -strict-whitespace=false', 0],
    ['checks -check-prefix=A -strict-whitespace -input-file input', 0],
    ['checks -check-prefix=A -input-file=-', 0],
    ['checks @options', 0],
    ['-- -odd', 0],
    ['-- -odd -allow-empty', 1],
    ['@loop', 2],
    ['absent', 2],
    ['.', 2],
    ['checks -input-file absent', 2],
    ['checks -check-prefix=A,B', 2],
    ['checks -check-prefixes=A,A', 2],
    ['checks -check-prefix=', 2],
    ['checks -check-prefix=A -DV', 2],
    ['checks -check-prefix=A -D=c', 2],
  ])('%s exits with %i', (line, exitCode) => {
    expect(runIn(files, line.split(' '), 'a  b c d').exitCode).toBe(exitCode);
  });

  test.each([
    [['--match-full-lines'], "Unknown command line argument '--match-full-lines'"],
    [['-check-prefx=A'], "Did you mean '-check-prefix"],
    [['-check-prefix'], 'for the -check-prefix option: requires a value!'],
    [['-D', 'V=1'], 'for the -D option: requires a value!'],
    [['-allow-empty', '-allow-empty'], 'may only occur zero or one times!'],
    [['-allow-empty=yes'], "'yes' is invalid value"],
    [['second'], "'second' follows 'test.hlsl'"],
  ])('%j is bad usage, which exits with 1', (args, message) => {
    expect(run('CHECK: a', 'a', ...args)).toMatchObject({ exitCode: 1, stderr: expect.stringContaining(message) });
  });

  test('checks can come from standard input, which then holds no input', () => {
    expect(runIn(files, ['-', '-input-file=input'], 'CHECK: c d').exitCode).toBe(0);
    expect(runIn(files, ['-'], 'CHECK: CHECK').exitCode).toBe(2);
  });

  test('standard input is needed only when it would be looked at', () => {
    const folder = temporaryFolder(files);
    const needs = (line) => needsStandardInput(line.split(' '), folder);
    expect(['checks', '- -input-file=input', 'checks -input-file=/dev/stdin'].map(needs)).not.toContain(false);
    expect(['checks -input-file=input', 'absent', 'input', 'checks -what'].map(needs)).not.toContain(true);
  });

  test('the same file is read afresh for other content or options', () => {
    expect(run('CHECK: a b', 'a  b').exitCode).toBe(0);
    expect(run('CHECK: a c', 'a  b').exitCode).toBe(1);
    expect(run('CHECK: a  b', 'a  b').exitCode).toBe(0);
    expect(run('CHECK: a  b', 'a  b', '-strict-whitespace').exitCode).toBe(0);
    expect(run('CHECK: a b', 'a b c', '-implicit-check-not=c').exitCode).toBe(1);
  });
});

describe('diagnostics', () => {
  test('point at the check, where the search began, and the likeliest line', () => {
    expect(run('// CHECK: [[R:%.]] =\n// CHECK: store [[R]]\n', '%1 = add\nbr\n  stare %1\n').stderr).toBe(
      [
        'test.hlsl:2:11: error: expected string not found in input',
        '// CHECK: store [[R]]',
        '          ^',
        '<stdin>:1:6: note: scanning from here',
        '%1 = add',
        '     ^',
        '<stdin>:1:6: note: with variable "R" equal to "%1"',
        '%1 = add',
        '     ^',
        '<stdin>:3:2: note: possible intended match here',
        ' stare %1',
        ' ^',
        '',
      ].join('\n'),
    );
  });

  test('keep the caret in place after a tab or an accent', () => {
    expect(run('CHECK-NOT: x', 'é\tx', '-strict-whitespace').stderr).toContain(
      '<stdin>:1:4: error: CHECK-NOT: string occurred!\né       x\n        ^\n',
    );
  });

  test('cover every labelled block that fails', () => {
    const { stderr } = run('CHECK-LABEL: f\nCHECK: x\nCHECK-LABEL: g\nCHECK-NEXT: y', 'f\ng\n\ny');
    expect(stderr.match(/.*error.*/g)).toEqual([
      'test.hlsl:2:8: error: expected string not found in input',
      'test.hlsl:4:13: error: CHECK-NEXT: is not on the line after the previous match',
    ]);
  });

  test('show only a part of a very long line', () => {
    const { stderr } = run('CHECK-NOT: x', `${'a'.repeat(100_000)}x${'b'.repeat(100_000)}`);
    expect(stderr).toContain('<stdin>:1:100001: error');
    expect(stderr.length).toBeLessThan(2_000);
  });
});

describe('files as people save them', () => {
  const text = 'CHECK: {{^}}naïve\n// note\nCHECK-NEXT: line [[@LINE]]{{$}}\n';
  const utf16 = (content) => Buffer.from(content, 'utf16le');
  const [head, tail] = text.split('note');
  const savings = {
    'a byte-order mark': `\ufeff${text}`,
    'UTF-16': utf16(`\ufeff${text}`),
    'UTF-16 with no mark': utf16(text),
    'big-endian UTF-16 with CRLF': utf16(`\ufeff${text.replaceAll('\n', '\r\n')}`).swap16(),
    CRLF: text.replaceAll('\n', '\r\n'),
    'a Windows-1252 comment': Buffer.concat([Buffer.from(head), Buffer.from([0x93, 0xe9, 0x94]), Buffer.from(tail)]),
    'no last newline': text.trimEnd(),
  };

  test.each(Object.entries(savings))('%s', (_, saved) => {
    expect(run(saved, 'naïve\nline 3\n')).toMatchObject({ exitCode: 0, warnings: [] });
    expect(run(saved, 'naive\nline 3\n').exitCode).toBe(1);
    expect(run(saved, 'naïve\nline 34\n').exitCode).toBe(1);
  });

  test('a UTF-16 file can be its own input', () => {
    expect(run(utf16('\ufefffirst\nCHECK: {{^}}first'), '', '-input-file=test.hlsl').exitCode).toBe(0);
  });

  test('a name with spaces and accents is shown as given', () => {
    const name = "é $a/it's 100%.HLSL";
    expect(runIn({ [name]: 'CHECK: a' }, [name], 'b').stderr).toContain(`${name}:1:8: error`);
  });
});
