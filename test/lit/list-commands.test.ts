import path from 'node:path';
import { expect, test } from 'vitest';
import { SCRATCH_PLACEHOLDER, listCommands, readRequirements } from '../../harness/lit/list-commands.js';

const file = path.resolve('/my suite/a.hlsl');
const output = path.join(SCRATCH_PLACEHOLDER, 'Output');
const list = (text, options = {}) => listCommands({ file, text, features: new Set(['a']), ...options });

test('lists each simple command, whatever the test requires', () => {
  const text = [
    '// REQUIRES: missing',
    '// RUN: %dxilver 1.8 | not env A=1 %dxc %s \\',
    '// RUN:   %if a %{ -Fo %t %} %else %{ -Od %} 2>&1 > log',
    '// RUN: cd %T && dxc "a b"',
  ].join('\n');
  expect(list(text)).toEqual([
    { line: 2, words: ['%dxilver', '1.8'], negated: false },
    { line: 2, words: ['dxc', file, '-Fo', path.join(output, 'a.hlsl.tmp')], negated: true },
    { line: 4, words: ['cd', output], negated: false },
    { line: 4, words: ['dxc', 'a b'], negated: false, cwd: output },
  ]);
});

test('a line that cannot be read is thrown, or reported while the rest are listed', () => {
  const text = '// RUN: %dxc "\n// RUN: %dxv\n// RUN: %test_debuginfo';
  expect(() => list(text)).toThrow(`${file}:1: `);
  const lines = [];
  expect(list(text, { onError: ({ line }) => lines.push(line) })).toMatchObject([{ words: ['dxv'] }]);
  expect(lines).toEqual([1, 3]);
});

test('reads requirements', () => {
  expect(readRequirements('// REQUIRES: a, b\r\n; XFAIL:*\n# UNSUPPORTED: c || d\n// REQUIRES: e')).toEqual({
    requires: ['a', 'b', 'e'],
    unsupported: ['c || d'],
    xfail: ['*'],
  });
});
