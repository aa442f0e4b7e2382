import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readContainerHeader, stampedValidatorVersion } from '../../harness/dxc/container.js';
import { bitcodeOf, containerOf, programOf, words } from './container-bytes.js';

const FUZZ = { seed: 4, numRuns: Number(process.env.BACKCOMPAT_FUZZ_RUNS ?? 500) };
const GOOD = containerOf({ SFI0: Buffer.alloc(8), DXIL: programOf() });
const stampOf = (bitcode) =>
  stampedValidatorVersion(readContainerHeader(containerOf({ DXIL: programOf({ bitcode }) })));

describe('readContainerHeader', () => {
  test.each([
    [0, 0, 'ps', '6.0'],
    [5, 10, 'cs', '6.10'],
    [6, 3, 'lib', '6.3'],
    [13, 5, 'ms', '6.5'],
    [99, 0, 'unknown', '6.0'],
  ])('reads kind %i, minor %i as %s %s', (kind, minor, stage, shaderModel) => {
    const header = readContainerHeader(containerOf({ DXIL: programOf({ kind, minor }) }));
    expect(header).toMatchObject({ kind: 'dxil', stage, shaderModel, signed: false });
  });

  test('a digest makes it signed', () => {
    expect(readContainerHeader(containerOf({ DXIL: programOf() }, Buffer.alloc(16, 7))).signed).toBe(true);
  });

  test.each([
    ['SHDR', 'dxbc'],
    ['SHEX', 'dxbc'],
    ['RTS0', 'no-program'],
  ])('a container of %s is %s, and has no stamp', (part, kind) => {
    const header = readContainerHeader(containerOf({ [part]: Buffer.alloc(32) }));
    expect(header.kind).toBe(kind);
    expect(stampedValidatorVersion(header)).toBeUndefined();
  });

  test.each([
    [28, 'its table of parts runs past its end'],
    [36, 'part 1 runs past its end'],
    [GOOD.indexOf('DXIL') + 28, 'its bitcode runs past the end of its DXIL part'],
  ])('a huge number at byte %i is damage', (offset, reason) => {
    const bytes = Buffer.from(GOOD);
    bytes.writeUInt32LE(0xffffffff, offset);
    expect(readContainerHeader(bytes)).toEqual({ kind: 'damaged', reason });
  });

  test('a container cut anywhere is damaged', () => {
    for (let length = 0; length < GOOD.length; length++) {
      expect(readContainerHeader(GOOD.subarray(0, length)).kind).toBe('damaged');
    }
  });

  test('gives back the parts that were written', () => {
    const parts = fc.dictionary(fc.constantFrom('ISG1', 'PSV0', 'RDAT', 'HASH'), fc.uint8Array());
    fc.assert(
      fc.property(parts, (others) => {
        const written = { ...others, DXIL: programOf() };
        const read = [...readContainerHeader(containerOf(written)).parts].map(([name, bytes]) => [name, [...bytes]]);
        expect(read).toEqual(Object.entries(written).map(([name, bytes]) => [name, [...bytes]]));
      }),
      FUZZ,
    );
  });
});

describe('stampedValidatorVersion', () => {
  test.each(['0.0', '1.0', '1.8', '1.10'])('reads %s', (version) => {
    expect(stampOf(bitcodeOf(version.split('.').map(Number)))).toBe(version);
  });

  test('reads any stamp, however many values come before it', () => {
    fc.assert(
      fc.property(fc.nat(), fc.nat(), fc.nat(40), (major, minor, globals) => {
        expect(stampOf(bitcodeOf([major, minor], { globals }))).toBe(`${major}.${minor}`);
      }),
      FUZZ,
    );
  });

  test('has no answer for a module without a stamp, or with a malformed one', () => {
    expect(stampOf(bitcodeOf([1, 8], { name: 'dx.other' }))).toBeUndefined();
    expect(stampOf(bitcodeOf([1, 8, 2]))).toBeUndefined();
    expect(stampOf(bitcodeOf([1, 8]).subarray(0, 40))).toBeUndefined();
    expect(stampOf(words(1, 2, 3))).toBeUndefined();
  });

  test('changed bytes give a version or none, never an exception', () => {
    const changes = fc.array(fc.tuple(fc.nat(GOOD.length - 1), fc.nat(255)), { minLength: 1, maxLength: 6 });
    fc.assert(
      fc.property(changes, (pairs) => {
        const bytes = Buffer.from(GOOD);
        for (const [offset, value] of pairs) bytes[offset] = value;
        expect(stampedValidatorVersion(readContainerHeader(bytes)) ?? '0.0').toMatch(/^\d+\.\d+$/);
      }),
      FUZZ,
    );
  });
});
