import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { commandsOfLog } from '../../harness/corpus/builds/log.js';
import { byteArraysIn } from '../../harness/corpus/precompiled/byte-arrays.js';
import { containerOf, words } from '../dxc/container-bytes.js';
import { FUZZ, PIXEL, sweepOf } from './sweep-of.js';

const MIB = 1024 * 1024;
const NAME = fc.stringMatching(/^v[a-z0-9_]{0,8}$/);
const textOf = (pieces) =>
  fc.array(fc.constantFrom(...pieces, ' ', '\n'), { maxLength: 60, size: 'max' }).map((parts) => parts.join(''));

/** A file that cannot be read is one cell, and the shader beside it is swept. */
async function expectRefusal(name, content, reason) {
  expect((await sweepOf({ [name]: content, 'z_ps.hlsl': PIXEL })).summary).toEqual({
    [name]: expect.stringContaining(reason),
    'z_ps.hlsl': expect.stringContaining('-T ps_'),
  });
}

describe('logs', () => {
  const read = (text) => commandsOfLog({ file: '/logs/build.log' }, text);

  test('each compile is found on its line, whatever stands around it', () => {
    const entry = fc.record({
      noise: fc.constantFrom('', 'Building with dxc', 'cl /c dxcapi.cpp', 'a.hlsl(3): error: dxc -T failed'),
      prefix: fc.constantFrom('', '  12>', '[3/90] ', '+ ', '2024-01-02T03:04:05.6Z ', '\x1b[32m', 'cd out && '),
      program: fc.constantFrom('dxc', '/opt/sdk/dxc', 'C:\\Program Files\\Kits\\dxc.exe', 'wine "a b/dxc.exe"'),
      suffix: fc.constantFrom('', ' > out.txt', ' && echo done', ' (TaskId:7)'),
      name: NAME,
    });
    // A path with spaces is known without its quotes only at the start of a line.
    const possible = entry.filter(({ prefix, program }) => !(prefix.startsWith('cd') && program.startsWith('C:')));
    fc.assert(
      fc.property(fc.array(possible), fc.constantFrom('\n', '\r\n'), (entries, end) => {
        const lines = entries.flatMap(({ noise, prefix, program, suffix, name }) => [
          noise,
          `${prefix}${program} -T ps_6_0 "${name} x.hlsl"${suffix}`,
        ]);
        expect(read(lines.join(end)).map(({ line, words }) => [line, ...words])).toEqual(
          entries.map(({ name }, index) => [2 * index + 2, '-T', 'ps_6_0', `${name} x.hlsl`]),
        );
      }),
      FUZZ,
    );
  });

  test('any text or JSON gives only commands that have a profile or a response file', () => {
    const text = textOf(['dxc ', 'fxc.exe ', '-T ', '@a', 'cd ', '..', '&& ', '"', "'", '\\', '>', '[{', 'cmd /C "']);
    const value = fc.oneof(text, fc.array(fc.oneof(text, fc.jsonValue())), fc.jsonValue());
    const entry = fc.record({ directory: value, command: value, arguments: value }, { requiredKeys: [] });
    fc.assert(
      fc.property(fc.oneof(text, fc.array(entry).map(JSON.stringify)), (written) => {
        for (const { words } of read(written)) expect(words).toContainEqual(expect.stringMatching(/^(?:[-/]T|@)/));
      }),
      FUZZ,
    );
  });

  test('the folder of a command does not grow with every cd', () => {
    const [{ cwd }] = read(`${'cd shaders\n'.repeat(2_000)}dxc -T ps_6_0 a.hlsl`);
    expect(cwd.length).toBeLessThan(5_000);
  });

  test.each([
    ['65,536 compiles', () => '+ dxc -T ps_6_0 a.hlsl\n'.repeat(65_537)],
    ['4,000,000 characters', () => `Started\n+ dxc -T ps_6_0 ${'a '.repeat(2_000_000)}`],
  ])('one past the limit of %s is named', (limit, text) => expectRefusal('build.log', text(), limit));

  test('one that is named and has more than 16 MiB ends the sweep', async () => {
    await expect(sweepOf({ 'a.log': ' '.repeat(16 * MIB + 1) }, { paths: ['a.log'] })).rejects.toThrow('16.0 MiB');
  });
});

describe('byte arrays', () => {
  const STYLES = [
    (byte) => `${byte}`,
    (byte) => `0x${byte.toString(16).padStart(2, '0').toUpperCase()}u`,
    (byte) => `${byte > 127 ? byte - 256 : byte}`,
  ];

  test('each array is read back with its name and line, however it is written', () => {
    const array = fc.record({
      variable: NAME,
      rest: fc.uint8Array({ minLength: 28, maxLength: 200 }),
      style: fc.constantFrom(...STYLES),
      gap: fc.constantFrom('', ' ', '\t', ' /* 7 } */ ', ' // .}9\r\n'),
    });
    fc.assert(
      fc.property(fc.array(array), fc.constantFrom('latin1', 'utf16le'), (arrays, encoding) => {
        let text = '// Generated\n';
        const expected = arrays.map(({ variable, rest, style, gap }) => {
          const line = text.split('\n').length;
          const magic = [...Buffer.from('DXBC')].map(style).join(', ');
          text += `const char ${variable}[] = { ${magic}, ${[...rest].map(style).join(`,${gap}`)} };\n`;
          return { variable, line, bytes: Buffer.concat([Buffer.from('DXBC'), rest]) };
        });
        expect(byteArraysIn(Buffer.from(text, encoding))).toEqual(expected);
      }),
      FUZZ,
    );
  });

  test('an array of words is read in the order of its bytes', () => {
    fc.assert(
      fc.property(fc.array(fc.nat(0xffffffff), { minLength: 7 }), (values) => {
        const [{ bytes }] = byteArraysIn(Buffer.from(`uint32_t a[] = {0x43425844, ${values}};`));
        expect(bytes).toEqual(words(0x43425844, ...values));
      }),
      FUZZ,
    );
  });

  test('any text gives only arrays that start with the magic number', () => {
    const pieces = ['{68,88,66,67,', '1,2,3,4,5,6,7,8,'.repeat(4), '{', '}', '/*', '*/', '//', "'", '-', '0x', 'a[]='];
    fc.assert(
      fc.property(textOf(pieces), (text) =>
        byteArraysIn(Buffer.from(text)).every(({ bytes }) => bytes.toString('latin1', 0, 4) === 'DXBC'),
      ),
      FUZZ,
    );
  });

  test.each([
    ['65,536 arrays', () => `{0x43425844${',0'.repeat(7)}}`.repeat(65_537)],
    ['16,777,216 bytes in one array', () => `{0x43425844${',0'.repeat(4 * MIB)}}`],
  ])('a file past the limit of %s is named', (limit, text) => expectRefusal('shaders.h', text(), limit));
});

describe('PDBs', () => {
  const sized = (...parts) => Buffer.concat([words(4 + Buffer.concat(parts).length), ...parts]);
  const zeroEnded = (text) => Buffer.from(`${text}\0`);

  /** The SRCI part. `files` are pairs of a name and a text. */
  function sourceInfoOf(files, { isPacked = true, count = files.length, options = ['T', 'ps_6_0'] } = {}) {
    const entry = (text, ...more) => sized(words(0, zeroEnded(text).length, ...more), zeroEnded(text));
    const plain = Buffer.concat(files.map(([, text]) => entry(text)));
    const stored = isPacked ? deflateSync(plain, { level: 1 }) : plain;
    const args = zeroEnded(options.join('\0'));
    const sections = [
      [words(0, isPacked << 16, stored.length, plain.length, count), stored],
      [words(0, count), Buffer.alloc(2), ...files.map(([name]) => entry(name, 0))],
      [words(0, args.length, options.length / 2), args],
    ];
    return sized(words(3 << 16), ...sections.map((parts, type) => sized(words(type << 16), ...parts)));
  }

  /** Stream 5 holds the container. Its blocks lie in reverse order, after the header, the list and the directory. */
  function pdbOf(sourceInfo, { blockSize = 512, length } = {}) {
    const container = containerOf({ SRCI: sourceInfo });
    const count = Math.ceil(container.length / blockSize);
    const places = Array.from({ length: count }, (_, index) => 2 + count - index);
    const directory = words(6, 0, 0xffffffff, 0, 0, 0, length ?? container.length, ...places);
    const file = Buffer.alloc((3 + count) * blockSize);
    file.write('Microsoft C/C++ MSF 7.00\r\n\x1aDS');
    words(blockSize, 0, 3 + count, directory.length, 0, 1).copy(file, 32);
    words(2).copy(file, blockSize);
    directory.copy(file, 2 * blockSize);
    places.forEach((place, at) => container.copy(file, place * blockSize, at * blockSize, (at + 1) * blockSize));
    return file;
  }

  test('the files and options that were embedded are those that are compiled', async () => {
    const text = fc.string({ unit: 'grapheme', minLength: 1, maxLength: 300, size: 'max' });
    const layout = fc.record({ isPacked: fc.boolean(), blockSize: fc.constantFrom(512, 1024, 4096) });
    await fc.assert(
      fc.asyncProperty(text, fc.dictionary(NAME, text), NAME, layout, async (main, includes, macro, how) => {
        const files = [['main.hlsl', main], ...Object.entries(includes)];
        const info = sourceInfoOf(files, { ...how, options: ['T', 'ps_6_0', 'D', macro, 'Vd', ''] });
        const { shaders, summary } = await sweepOf({ 'a.pdb': pdbOf(info, how) });
        expect(summary).toEqual({ 'a.pdb': `~/a.pdb/main.hlsl -T ps_6_0 -D ${macro}` });
        expect([shaders[0].text.text, shaders[0].text.includes]).toEqual([main, { ...includes }]);
      }),
      FUZZ,
    );
  });

  test('one that is named gives one cell, however it is changed or cut', async () => {
    const goods = [true, false].map((isPacked) => pdbOf(sourceInfoOf([['a.hlsl', PIXEL]], { isPacked })));
    const offset = fc.oneof(
      ...[32, 512, 1024].map((at) => fc.nat(32).map((more) => at + more)),
      fc.integer({ min: 1536, max: 1800 }),
    );
    const changes = fc.array(fc.tuple(offset, fc.nat(255)), { maxLength: 3 });
    const end = fc.option(fc.integer({ min: 32, max: 2048 }), { nil: undefined, freq: 2 });
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...goods), changes, end, async (good, changed, length) => {
        const bytes = Buffer.from(good);
        for (const [at, value] of changed) bytes[at] = value;
        expect((await sweepOf({ 'a.pdb': bytes.subarray(0, length) }, { paths: ['a.pdb'] })).names).toEqual(['a.pdb']);
      }),
      FUZZ,
    );
  });

  test.each([
    ['67,108,864 bytes', () => pdbOf(sourceInfoOf([['a', ' '.repeat(64 * MIB)]]), { blockSize: 4096 })],
    ['20,000 embedded files', () => pdbOf(sourceInfoOf([['a', PIXEL]], { count: 20_001 }))],
    ['64 levels', () => pdbOf(sourceInfoOf([[`${'../'.repeat(65)}a`, PIXEL]]))],
    ['512.0 MiB', () => pdbOf(sourceInfoOf([['a', PIXEL]]), { length: 513 * MIB })],
  ])('one past the limit of %s is named', (limit, bytes) => expectRefusal('a.pdb', bytes(), limit));
});
