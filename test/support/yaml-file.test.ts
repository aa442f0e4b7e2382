import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { InputError } from '../../harness/support/errors.js';
import { parseYaml, readYamlFile } from '../../harness/support/yaml-file.js';
import { temporaryFolder } from '../helpers/folders.js';

const item = z.strictObject({ reason: z.string(), versions: z.union([z.string(), z.array(z.string())]).optional() });
const schema = z.strictObject({ format: z.number().optional(), items: z.array(item) });
const read = (content) => readYamlFile(path.join(temporaryFolder({ 'f.yaml': content }), 'f.yaml'), schema);
const TEXT = 'format: 1\nitems:\n  - reason: café\n    versions: [1.10, 1.0, 12e4, 007]\n';

test.each([
  ['UTF-8', TEXT],
  ['a byte-order mark, CRLF and no last newline', `\uFEFF${TEXT.trim().replaceAll('\n', '\r\n')}`],
  ['UTF-16', Buffer.from(`\uFEFF${TEXT}`, 'utf16le')],
  ['Windows-1252', Buffer.from(TEXT, 'latin1')],
])('reads %s, with versions as text', (_, content) => {
  expect(read(content)).toEqual({ format: 1, items: [{ reason: 'café', versions: ['1.10', '1.0', '12e4', '007'] }] });
});

test.each([
  ['items:\n  - reason: a\n  - raeson: b', 'f.yaml:3: unknown key "raeson"; did you mean "reason"?'],
  ['items: []\ncolour: red', 'f.yaml:2: unknown key "colour"; the keys here are format, items'],
  ['items:\n  - versions: a', 'f.yaml:2: items[0].reason is missing'],
  ['items:\n  - reason: 404', 'f.yaml:2: items[0].reason must be text; put it in quotes'],
  ['items:\n  - reason: a\n    versions:\n      - a\n      - [b]', 'f.yaml:5: items[0].versions[1] must be text'],
  ['items:\n\t- reason: a', 'f.yaml:2: Tabs are not allowed'],
  ['items: []\nitems: []', 'f.yaml:2: the key "items" is given twice'],
  ['items:\n  - reason: *.hlsl', 'f.yaml:2: *.hlsl names no anchor'],
  ['items:\n  - reason: !important a', 'f.yaml:2: Unresolved tag: !important'],
  ['items: []\n---\nitems: []', 'f.yaml:2: a second document'],
  ['', 'f.yaml:1: the file must be keys with values'],
])('%j is refused with its line', (content, message) => {
  expect(() => read(content)).toThrow(message);
});

test('aliases work up to the limit', () => {
  const withAliases = (count) => `items:\n  - reason: &r a\n${'  - reason: *r\n'.repeat(count)}`;
  expect(read(withAliases(100)).items).toHaveLength(101);
  expect(() => read(withAliases(101))).toThrow('f.yaml:103: more aliases than the limit of 100');
});

test('aliases cannot multiply', () => {
  const levels = Array.from({ length: 9 }, (_, level) => `k${level + 1}: &a${level + 1} [${`*a${level},`.repeat(9)}]`);
  expect(() => read(['k0: &a0 [x]', ...levels].join('\n'))).toThrow('aliases cannot be expanded');
});

test.each(['[', '- ', '{a: '])('nesting with "%s" has a limit', (opening) => {
  expect(() => read(opening.repeat(100_000))).toThrow('nested deeper than the limit of 64');
});

test('any text is read, or refused with a line', () => {
  const piece = fc.constantFrom(
    ...'items reason : - [ ] { } , &a *a ? | " # 1.10 --- !!set <<'.split(' '),
    ' ',
    '\n',
    ': ',
  );
  const property = fc.property(fc.array(piece, { maxLength: 30, size: 'max' }), (pieces) => {
    try {
      parseYaml(pieces.join(''), 'f.yaml', schema);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      expect(error.message).toMatch(/^f\.yaml:\d+: /);
    }
  });
  fc.assert(property, { seed: 1, numRuns: Number(process.env.BACKCOMPAT_FUZZ_RUNS ?? 300) });
});
