import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { check } from '../../harness/check/check.js';
import { Session } from '../../harness/check/session.js';
import { parseDxcArguments } from '../../harness/dxc/arguments.js';
import { readParts } from '../../harness/dxc/container.js';
import { buildContainer, littleEndian, offsetsOf } from '../../harness/dxc/parts/build-container.js';
import { decodePart, shaderKindOf } from '../../harness/dxc/parts/checked-parts.js';
import { sectionsOf } from '../../harness/dxc/parts/runtime-data-sections.js';
import { comparePart } from '../../harness/explain/compare-part.js';
import { explain } from '../../harness/explain/explain.js';
import { selectValidators } from '../../harness/manifest/select.js';
import { UnavailableError } from '../../harness/support/errors.js';
import { chooseCompiler } from '../../harness/toolchain/find-compiler.js';
import { nameValidators } from '../../harness/toolchain/validator.js';
import { DAWN, RELEASE } from '../helpers/real.js';

// Each case damages a container that the real validator accepts, so the bytes that it expects are the original ones.

const PIXEL = `Texture2D<float4> Paint : register(t3);
float4 main(float2 uv : TEXCOORD2, float fade : FADE) : SV_Target { return Paint[uint2(uv)] * fade; }`;
const COMPUTE = `RWBuffer<uint> Sums : register(u2);
[numthreads(8, 4, 1)] void main(uint i : SV_GroupIndex) { Sums[i] = WaveActiveSum(i); }`;
const DOMAIN = `struct Point { float4 at : AT; };
[domain("tri")] float4 main(const OutputPatch<Point, 3> patch, float edges[3] : SV_TessFactor,
  float inside : SV_InsideTessFactor, float lift : LIFT) : SV_Position { return patch[0].at * lift; }`;
const LIBRARY = `RWByteAddressBuffer Hits : register(u5);
GlobalRootSignature Root = { "UAV(u5)" };
struct Payload { float4 colour; };
[shader("miss")] void Sky(inout Payload payload) { payload.colour = 1; }
[shader("raygeneration")] void Start() { Hits.Store(0, 1); }`;
const NODE = `struct Item { uint id; };
[shader("node")] [NodeLaunch("thread")] void Feed([MaxRecords(7)] NodeOutput<Item> Next) {}`;

const SHADERS = {
  pixel: [PIXEL, '-T ps_6_0'],
  oldPixel: [PIXEL, '-T ps_6_0 -validator-version 1.5'],
  firstPixel: [PIXEL, '-T ps_6_0 -validator-version 1.0'],
  debugPixel: [PIXEL.replace('\n', '[RootSignature("DescriptorTable(SRV(t3))")]'), '-T ps_6_0 -Zi -Qembed_debug'],
  compute: [COMPUTE, '-T cs_6_0'],
  domain: [DOMAIN, '-T ds_6_0'],
  library: [LIBRARY, '-T lib_6_3'],
  node: [NODE, '-T lib_6_8'],
};

const SEARCHING = { searchesBytes: true, timeoutSeconds: 120 };
const session = new Session({ jobs: 1, timeoutSeconds: 120 });
const containers = {};
let pair;

beforeAll(async () => {
  const { store } = session;
  const compiler = await session.openCompiler(chooseCompiler(store.manifest, DAWN));
  const [named] = await nameValidators(store, selectValidators(store.manifest, [RELEASE]));
  pair = await session.openPair(compiler, named);
  for (const [name, [text, options]] of Object.entries(SHADERS)) {
    const args = parseDxcArguments(options.split(' '), process.cwd());
    const outcome = await check(pair, { kind: 'source', source: { name: 'a.hlsl', text }, args }, session);
    expect(outcome, name).toMatchObject({ kind: 'accepted' });
    containers[name] = outcome.container;
  }
}, 300_000);

afterAll(() => session.close());

const partOf = (shader, part) => readParts(containers[shader]).get(part);

async function rejection(shader, changes) {
  const parts = readParts(containers[shader]);
  for (const [part, change] of Object.entries(changes)) {
    const copy = Buffer.from(parts.get(part));
    const tables = decodePart(part, copy, shaderKindOf(containers[shader])).tables;
    parts.set(part, change(copy, (name) => tables.find((table) => table.name === name).offset) ?? copy);
  }
  const outcome = await check(pair, { kind: 'container', bytes: buildContainer(parts) }, session);
  expect(outcome.kind).toBe('rejected');
  return outcome;
}

/** Sets the byte at an offset in a table. */
const set = (table, offset, value) => (bytes, start) => void (bytes[start(table) + offset] = value);

const RECORDS = 16;

function withSections(part, change) {
  const kept = change(sectionsOf(part)).map(({ bytes }) => bytes);
  return Buffer.concat([littleEndian(0x10, kept.length, ...offsetsOf(8, kept)), ...kept]);
}

const without = (name) => (part) => withSections(part, (all) => all.filter((section) => section.name !== name));

function withLongerRawBytes(part) {
  const longer = ({ bytes }) => ({
    bytes: Buffer.concat([littleEndian(5, bytes.length + 32), bytes.subarray(8), Buffer.alloc(40)]),
  });
  return withSections(part, (all) => all.map((section) => (section.name === 'RawBytes' ? longer(section) : section)));
}

function swapFunctions(part, start) {
  const first = start('Functions') + RECORDS;
  const stride = part.readUInt32LE(first - 4);
  const rows = [part.subarray(first + stride, first + 2 * stride), part.subarray(first, first + stride)];
  Buffer.concat(rows).copy(part, first);
}

const both = (written, expected) => `the compiler wrote ${written}, and the validator expects ${expected}.`;

// prettier-ignore
const CASES = [
  ['ISG1/elements.register', 'pixel', set('Elements', 20, 9), `Elements, record 0 ("TEXCOORD" 2), Register: ${both(9, 0)}`],
  ['ISG1/elements.always-reads-mask', 'oldPixel', set('Elements', 25, 1), both('0x1 (x)', '0x3 (x, y)')],
  ['ISG1/larger-names', 'oldPixel', (bytes) => Buffer.concat([bytes], bytes.length + 2), `Names: ${both('16 bytes', '14 bytes')}`],
  ['OSG1/elements.comp-type', 'pixel', set('Elements', 16, 1), `CompType: ${both('UInt32', 'Float32')}`],
  ['PSG1/elements.system-value', 'domain', set('Elements', 12, 11), both('FinalQuadEdgeTessfactor', 'FinalTriEdgeTessfactor')],
  ['SFI0/feature-info.feature-flags/-wave-ops', 'compute', set('FeatureInfo', 1, 0), 'expects the flag "wave ops" (0x4000)'],
  ['SFI0/feature-info.feature-flags/+double-precision', 'pixel', set('FeatureInfo', 0, 1), 'compiler set the flag "double precision"'],
  ['PSV0/runtime-info.num-threads', 'compute', set('RuntimeInfo', 44, 5), `RuntimeInfo, NumThreadsY: ${both(5, 4)}`],
  ['PSV0/runtime-info.tessellator-domain', 'domain', set('RuntimeInfo', 12, 3), both(3, 2)],
  ['PSV0/resources.upper-bound', 'pixel', set('Resources', 20, 4), `(SRVTyped at register 3, space 0), UpperBound: ${both(4, 3)}`],
  ['PSV0/resources.upper-bound', 'oldPixel', set('Resources', 20, 4), both(4, 3)],
  ['PSV0/sig-input.interpolation-mode', 'debugPixel', set('SigInput', 17, 1), `("TEXCOORD" 2), InterpolationMode: ${both('Constant', 'Linear')}`],
  ['PSV0/dependencies.masks', 'pixel', set('Dependencies', 0, 1), `[input 0.x]: ${both('outputs 0.x', 'outputs 0.x 0.y 0.z 0.w')}`],
  ['PSV0/runtime-info.sig-input-elements', 'pixel', set('RuntimeInfo', 32, 200), both(200, 2)],
  ['PSV0/malformed', 'compute', (bytes) => Buffer.concat([bytes], bytes.length + 4), 'its tables end at byte'],
  ['RDAT/resources.lower-bound', 'library', set('Resources', RECORDS + 16, 6), `Resources, record 0 ("Hits"), LowerBound: ${both(6, 5)}`],
  ['RDAT/functions.payload-size-in-bytes', 'library', set('Functions', RECORDS + 20, 12), `("Sky"), PayloadSizeInBytes: ${both(12, 16)}`],
  ['RDAT/functions.feature-info/+stencil-ref', 'library', set('Functions', RECORDS + 29, 2), '"stencil ref" (0x200)'],
  ['RDAT/functions.order', 'library', swapFunctions, both('"Start", "Sky"', '"Sky", "Start"')],
  ['RDAT/functions.node.launch-type', 'node', set('NodeShaderInfo', RECORDS, 1), `Node.LaunchType: ${both('Broadcasting', 'Thread')}`],
  ['RDAT/missing-tables', 'node', without('NodeShaderInfo'), 'NodeShaderInfo: the validator expects this table (1 record)'],
  ['RDAT/missing-tables', 'library', without('Resources'), 'Resources: the validator expects this table (1 record)'],
  ['RDAT/larger-raw-bytes', 'library', withLongerRawBytes, 'Every field that can be decoded is the same'],
];

describe('a part that does not match, on a real validator', { timeout: 300_000 }, () => {
  it.each(CASES)('is part/%s in the shader %s', async (cause, shader, change, words) => {
    const part = cause.slice(0, 4);
    const diagnosis = await explain(pair, await rejection(shader, { [part]: change }), SEARCHING);
    expect(diagnosis).toEqual({ cause: `part/${cause}`, explanation: expect.stringContaining(words) });
  });

  it('names both faults of a container, and one that hides behind a missing table', async () => {
    const twoParts = await rejection('pixel', { OSG1: set('Elements', 16, 1), ISG1: set('Elements', 20, 9) });
    expect((await explain(pair, twoParts, SEARCHING)).cause).toBe(
      'part/ISG1/elements.register,part/OSG1/elements.comp-type',
    );
    const change = (bytes, start) => set('Functions', RECORDS + 20, 12)(bytes, start) ?? without('Resources')(bytes);
    expect((await explain(pair, await rejection('library', { RDAT: change }), SEARCHING)).cause).toBe(
      'part/RDAT/functions.payload-size-in-bytes,part/RDAT/missing-tables',
    );
  });

  it("is bare without a search, and still gives the validator's own words on PSV0", async () => {
    const rejected = await rejection('pixel', { PSV0: set('Resources', 20, 4) });
    expect(await explain(pair, rejected, { ...SEARCHING, searchesBytes: false })).toEqual({
      cause: 'part/PSV0',
      explanation: expect.stringMatching(/--no-explain[^]*UpperBound: 4 on one side and UpperBound: 3/),
      isIncomplete: true,
    });
  });

  it('is bare for good when the validator never writes the part', async () => {
    expect(await explain(pair, await rejection('firstPixel', { PSV0: set('Resources', 20, 4) }), SEARCHING)).toEqual({
      cause: 'part/PSV0',
      explanation: expect.stringContaining('no altered container made the validator write them'),
    });
  });

  it('is bare for now when time runs out, and the next search and the next check still work', async () => {
    const rejected = await rejection('library', { RDAT: without('Resources') });
    expect(await explain(pair, rejected, { searchesBytes: true, timeoutSeconds: 0 })).toEqual({
      cause: 'part/RDAT',
      explanation: expect.stringContaining('ran out of time'),
      isIncomplete: true,
    });
    expect((await explain(pair, rejected, SEARCHING)).cause).toBe('part/RDAT/missing-tables');
    expect((await check(pair, { kind: 'container', bytes: containers.library }, session)).kind).toBe('accepted');
  });

  describe('with a libdxil.so', () => {
    const onLinux = (changes, host = pair.compiler.host) => ({
      compiler: { host },
      validator: { ...pair.validator, hosted: { platform: 'linux', file: '/libdxil.so' }, ...changes },
    });
    const rejected = () => rejection('library', { RDAT: without('Resources') });

    it("is explained by the same release's dxil.dll", async () => {
      expect((await explain(onLinux({}), await rejected(), SEARCHING)).cause).toBe('part/RDAT/missing-tables');
    });

    it('is bare when the library is of no release', async () => {
      expect(await explain(onLinux({ release: undefined }), await rejected(), SEARCHING)).toEqual({
        cause: 'part/RDAT',
        explanation: expect.stringContaining('of no known release'),
      });
    });

    it('is bare for now without Wine, which is looked for only once', async () => {
      let attempts = 0;
      const prepare = () => Promise.reject(new UnavailableError(`No Wine, attempt ${++attempts}.`));
      const withoutWine = onLinux({}, { signal: session.signal, prepare });
      await explain(withoutWine, await rejected(), SEARCHING);
      expect(await explain(withoutWine, await rejected(), SEARCHING)).toEqual({
        cause: 'part/RDAT',
        explanation: expect.stringContaining('No Wine, attempt 1.'),
        isIncomplete: true,
      });
    });
  });
});

describe('the decoders', () => {
  const realParts = () =>
    Object.keys(SHADERS).flatMap((shader) =>
      ['ISG1', 'OSG1', 'PSG1', 'PSV0', 'RDAT', 'SFI0']
        .filter((part) => partOf(shader, part))
        .map((part) => ({ part, bytes: partOf(shader, part), kind: shaderKindOf(containers[shader]) })),
    );

  it('read every real part to its end', () => {
    expect(realParts().flatMap(({ part, bytes, kind }) => decodePart(part, bytes, kind).damage ?? [])).toEqual([]);
  });

  it('give a well-formed cause for any damage, on either side', () => {
    const edits = fc.array(fc.tuple(fc.nat(), fc.constantFrom(1, 2, 0x7f, 0x80, 0xff)), { minLength: 1, maxLength: 6 });
    const damage = fc.property(
      fc.constantFrom(...realParts()),
      edits,
      fc.nat(40),
      ({ part, bytes, kind }, flips, cut) => {
        const damaged = Buffer.from(bytes.subarray(0, cut < 20 ? bytes.length : -cut));
        for (const [place, bits] of flips) damaged[place % bytes.length] ^= bits;
        fc.pre(!damaged.equals(bytes));
        for (const sides of [
          { written: damaged, expected: bytes },
          { written: bytes, expected: damaged },
        ]) {
          const { ids, lines } = comparePart(part, sides, kind);
          expect(ids.join(',')).toMatch(/^(part\/[A-Z0-9]{4}\/[a-z0-9./+-]+,?)+$/);
          expect(lines.length).toBeGreaterThan(1);
        }
      },
    );
    fc.assert(damage, { seed: 1, numRuns: 2000 });
  }, 120_000);

  it('refuse a small part whose references stand for a huge one', () => {
    const count = 5000;
    const section = (type, body) => Buffer.concat([littleEndian(type, body.length), body]);
    const functions = Buffer.concat([littleEndian(count, 16), Buffer.alloc(16 * count)]);
    const sections = [section(2, Buffer.concat([littleEndian(count)], 4 + 4 * count)), section(4, functions)];
    const part = Buffer.concat([littleEndian(0x10, 2, ...offsetsOf(8, sections)), ...sections]);
    expect(decodePart('RDAT', part, 6).damage).toBe('it holds too many values');
  }, 120_000);
});
