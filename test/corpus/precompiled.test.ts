import fc from 'fast-check';
import { expect, test } from 'vitest';
import { containerOf, programOf, words } from '../dxc/container-bytes.js';
import { FUZZ, sweepOf } from './sweep-of.js';

const DXIL = containerOf({ DXIL: programOf() });
const DXBC = containerOf({ SHEX: Buffer.alloc(16) });
const SPIRV = words(0x07230203, 0x10000, 0, 0, 0);

function blobOf(entries) {
  const parts = entries.flatMap(([defines, bytes]) => [
    words(defines.length, bytes.length),
    Buffer.from(defines),
    bytes,
  ]);
  return Buffer.concat([Buffer.from('NVSP'), ...parts]);
}

test('a container is known by its extension or its magic', async () => {
  const { summary } = await sweepOf({
    'a.CSO': DXIL,
    'b.dxil': DXIL,
    'c.bin': DXIL,
    d: DXIL,
    'mesh.bin': words(1, 2, 3),
    'notes.md': 'DXBC is the older of the two formats.',
  });
  const whole = [0, DXIL.length];
  expect(summary).toEqual({ 'a.CSO': whole, 'b.dxil': whole, 'c.bin': whole, d: whole });
});

test.each([
  ['old DXBC', DXBC],
  ['damaged: its header promises', DXIL.subarray(0, 60)],
  ['damaged: it is empty', ''],
  ['damaged: it has no container header', 'text'],
  ['no program', containerOf({ STAT: Buffer.alloc(24) })],
  ['SPIR-V', SPIRV],
  ['Git LFS', 'version https://git-lfs.github.com/spec/v1\n'],
  ['blob holds no shader', blobOf([])],
])('is unusable: %s', async (reason, bytes) => {
  expect((await sweepOf({ 'a.cso': bytes })).summary).toEqual({ 'a.cso': expect.stringContaining(reason) });
});

test('a blob gives a shader for each entry, named by its defines', async () => {
  const blob = blobOf([
    ['A=0 B=1', DXIL],
    ['', DXIL],
    ['A=2', DXBC],
    ['A=2', SPIRV],
  ]);
  expect((await sweepOf({ 'blit.bin': Buffer.concat([blob, words(0, 0)]) })).summary).toEqual({
    'blit.bin [A=0 B=1]': [19, DXIL.length],
    'blit.bin [default]': [27 + DXIL.length, DXIL.length],
    'blit.bin [A=2]': expect.stringContaining('old DXBC'),
    'blit.bin [A=2] #2': expect.stringContaining('SPIR-V'),
  });
});

test('a blob that is cut keeps its whole entries, and says that it is damaged', async () => {
  const blob = blobOf([
    ['A=0', DXIL],
    ['A=1', DXIL],
  ]);
  expect((await sweepOf({ 'a.dxil': blob.subarray(0, -1) })).summary).toEqual({
    'a.dxil': expect.stringContaining('entry 2 of the ShaderMake blob runs past its end'),
    'a.dxil [A=0]': [15, DXIL.length],
  });
});

test('a blob with changed bytes is never dropped, and gives only ranges that start a container', async () => {
  const good = blobOf([
    ['A=0', DXIL],
    ['A=1', DXIL],
  ]);
  const offset = fc.oneof(fc.nat(60), fc.nat(good.length - 1));
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(offset, fc.nat(255))), async (changes) => {
      const bytes = Buffer.from(good);
      for (const [at, value] of changes) bytes[at] = value;
      const { shaders, names } = await sweepOf({ 'a.dxil': bytes });
      expect(new Set(names).size).toBe(Math.max(shaders.length, 1));
      for (const { offset, length } of shaders.filter(({ kind }) => kind === 'container')) {
        expect(offset + length).toBeLessThanOrEqual(bytes.length);
        expect(bytes.toString('latin1', offset, offset + 4)).toBe('DXBC');
      }
    }),
    FUZZ,
  );
});
