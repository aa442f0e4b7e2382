import { mkdirSync, utimesSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { loadScript } from '../../harness/lit/script.js';
import { LIMITS } from '../../harness/support/limits.js';
import { temporaryFolder } from '../helpers/folders.js';
import { runLines, runTest, runText } from './harness.js';

const argsOf = ({ calls }) => calls.map(({ args }) => args.join(' '));

describe('RUN', () => {
  test('counts anywhere in a line, continues after a backslash and stops at END.', async () => {
    const text = '; RUN: %dxc a \\\nother text\n# RUN: b\nint x; /* RUN: %dxc c\n// END.\n// RUN: false\n';
    expect(await runText(text)).toMatchObject({
      status: 'PASS',
      warnings: [],
      calls: [{ args: ['a', 'b'] }, { args: ['c'] }],
    });
  });

  test('is not ended by END. with text after it', async () => {
    expect((await runText('// RUN: true\n// END. of part one\n// RUN: false\n')).status).toBe('FAIL');
  });

  test("is ended by END and any one character, as in DXC's lit, with a warning", async () => {
    const { status, warnings } = await runText('// RUN: true\nint x = APPEND;\n// RUN: false\n');
    expect(status).toBe('PASS');
    expect(warnings).toEqual([expect.stringContaining(":2: lit reads 'END;' as END., so line 3 never runs")]);
  });

  test('gives %(line) the number of its own line', async () => {
    expect(argsOf(await runText('\n// RUN: %dxc %(line) \\\n// RUN: %(line) %(line+10) %(line - 1)'))).toEqual([
      '2 3 13 2',
    ]);
  });

  test("warns of modern lit's keywords", async () => {
    const { warnings } = await runText('// DEFINE: %{x} = 1\n// ALLOW_RETRIES: 2\n// RUN: true');
    expect(warnings).toEqual([expect.stringContaining('no DEFINE'), expect.stringContaining('no ALLOW_RETRIES')]);
  });
});

describe('%if', () => {
  const line = '%dxc %if a %{ A %if b %{ AB %} %} %else %{ notA %} %if !a && b %{ onlyB %} %%if';
  test.each([
    [[], 'notA %if'],
    [['a'], 'A %if'],
    [['b'], 'notA onlyB %if'],
    [['a', 'b'], 'A AB %if'],
  ])('with %j', async (features, expected) => {
    expect(argsOf(await runLines(line, { features }))).toEqual([expected]);
  });

  test('may empty a line, and a test with no command left is no pass', async () => {
    expect((await runLines(['%if a %{ false %}', 'true'])).status).toBe('PASS');
    expect(await runLines('%if a %{ true %}')).toMatchObject({ status: 'UNSUPPORTED', ran: false });
  });
});

test.each([
  ['REQUIRES: a, b', 'true', 'PASS'],
  ['REQUIRES: a, c', 'true', 'UNSUPPORTED'],
  ['REQUIRES: a\n// REQUIRES: c', 'true', 'UNSUPPORTED'],
  ['REQUIRES: dxil-1-1', 'true', 'UNSUPPORTED'],
  ['REQUIRES: dxil', 'true', 'UNSUPPORTED'],
  ['REQUIRES: a && (c || !d)', 'true', 'PASS'],
  ['REQUIRES: dxilval-v1.8.{{.*}}', 'true', 'PASS'],
  ['REQUIRES: dxilval-v1.7.{{.*}}', 'true', 'UNSUPPORTED'],
  ['REQUIRES: a,', 'true', 'UNSUPPORTED'],
  ['UNSUPPORTED: c, b', 'true', 'UNSUPPORTED'],
  ['UNSUPPORTED: true', 'true', 'UNSUPPORTED'],
  ['UNSUPPORTED: dxil', 'true', 'PASS'],
  ["UNSUPPORTED:Unsupported value 'a' for an option.", 'true', 'PASS'],
  ['XFAIL:*', 'false', 'XFAIL'],
  ['XFAIL: *', 'true', 'XPASS'],
  ['XFAIL: c, a', 'false', 'XFAIL'],
  ['XFAIL: c', 'false', 'FAIL'],
  ['XFAIL: ms-dx', 'false', 'XFAIL'],
  ['XFAIL: a && !b', 'false', 'FAIL'],
  ['XFAIL: *', '%dxc crash', 'XFAIL'],
  ['XFAIL: *', '%dxilver 1.8 | %dxc unsupported', 'XFAIL'],
  ['XFAIL: *', '%dxc unsupported', 'UNSUPPORTED'],
  ['XFAIL: *', 'echo "', 'UNRESOLVED'],
  ['REQUIRES: c', 'echo "', 'UNSUPPORTED'],
])('%s with `%s` is %s', async (directive, command, status) => {
  const features = ['a', 'b', 'dxil-1-10', 'dxilval-v1.8.2502'];
  expect((await runText(`// ${directive}\n// RUN: ${command}\n`, { features })).status).toBe(status);
});

test('a skipped test names what is missing, and creates no scratch folder', async () => {
  const result = await runText('// REQUIRES: a, spirv, metal\n// RUN: true', { features: ['a'] });
  expect(result).toMatchObject({ message: 'requires spirv, metal', ran: false });
});

test('a broken expression draws a warning', async () => {
  expect((await runText('// UNSUPPORTED: a &&\n// RUN: true')).warnings).toEqual([
    expect.stringContaining('one unknown feature'),
  ]);
});

describe('UNRESOLVED', () => {
  test.each([
    ['echo "a', 'never closed'],
    ['echo a \\', 'no RUN line continues it'],
    ['', 'is empty'],
    ['echo a |', 'missing at the end of the line'],
    ['&& echo a', "missing before '&&'"],
    ['echo a >', 'needs a file'],
    ['echo a & echo b', 'background'],
    ['cat << END', "'<<END' is not supported"],
    ['echo 3> x', 'not supported'],
    ['(echo a)', 'not supported'],
    ['echo $(pwd)', 'command substitution'],
    ['echo `pwd`', 'command substitution'],
    ['echo a\0b', 'NUL'],
    ['%if a echo', 'needs a condition'],
    ['%if a %{ echo', 'no closing'],
    ['%if a %{ echo %} %else echo', '%else needs'],
    ['%if a %{ '.repeat(100), 'nested deeper'],
  ])('for `%s`, before anything runs', async (command, cause) => {
    const result = await runLines(['%dxc', command]);
    expect(result).toMatchObject({ status: 'UNRESOLVED', line: 2, calls: [], ran: false });
    expect(result.message).toContain(`${result.file}:2: `);
    expect(result.message).toContain(cause);
  });

  test('without a RUN line', async () => {
    expect(await runText('// REQUIRES: a')).toMatchObject({
      status: 'UNRESOLVED',
      message: expect.stringContaining('no RUN line'),
    });
  });

  test('for a file that is missing, a folder or too large', async () => {
    const folder = temporaryFolder({ 'large.hlsl': Buffer.alloc(LIMITS.textFileBytes + 1) });
    mkdirSync(path.join(folder, 'folder.hlsl'));
    const causes = {
      'gone.hlsl': 'does not exist',
      'folder.hlsl': 'not a regular file',
      'large.hlsl': 'above the limit',
    };
    for (const [name, cause] of Object.entries(causes)) {
      const { status, message } = await runTest({ file: path.join(folder, name) });
      expect([status, message]).toEqual(['UNRESOLVED', expect.stringMatching(`${name}.*${cause}`)]);
    }
  });

  test('when the scratch folder cannot be made', async () => {
    const scratch = path.join(temporaryFolder({ file: '' }), 'file', 'cell');
    expect((await runLines('true', { scratch })).status).toBe('UNRESOLVED');
  });
});

describe('files as people save them', () => {
  const text =
    '// café\n//\tRUN:\t%dxc\tcafé \\ \n// RUN: two | FileCheck %s\n// END\n// CHECK: two\n// RUN: %dxc last';
  const utf16 = Buffer.from(`\ufeff${text}`, 'utf16le');
  test.each([
    ['clean', text],
    ['with a byte-order mark', `\ufeff${text}`],
    ['with CRLF', text.replaceAll('\n', '\r\n')],
    ['in UTF-16', utf16],
    ['in big-endian UTF-16', Buffer.from(utf16).swap16()],
    ['in Windows-1252', Buffer.from(text, 'latin1')],
  ])('%s', async (_, content) => {
    const result = await runText(content, { name: 'TEST.HLSL' });
    expect([result.status, ...argsOf(result)]).toEqual(['PASS', 'café two', 'last']);
  });
});

test('a test is read once, and again after an edit that keeps its size', () => {
  const file = path.join(temporaryFolder({ 'a.hlsl': '// RUN: one' }), 'a.hlsl');
  utimesSync(file, 1000, 1000);
  expect(loadScript(file)).toBe(loadScript(file));
  for (const word of ['two', 'six']) {
    writeFileSync(file, `// RUN: ${word}`);
    expect(loadScript(file).directives.runs).toEqual([{ line: 1, text: ` ${word}` }]);
  }
});
