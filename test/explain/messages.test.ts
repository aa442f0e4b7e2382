import { describe, expect, it } from 'vitest';
import { parseValidatorErrors } from '../../harness/dxc/rejection.js';
import { explain } from '../../harness/explain/explain.js';

// None of these needs the pair.
const diagnose = (refusal) => explain(undefined, refusal, { searchesBytes: true, timeoutSeconds: 1 });
const ofOutput = (output) => diagnose({ kind: 'rejected', errors: parseValidatorErrors(output), output });
const causeOf = async (message) => (await ofOutput(`error: ${message}\nValidation failed.\n`)).cause;

const HINT = ' Use /Zi for source location.';
const flags = (declared, actual, hint = '') =>
  ofOutput(`error: Flags must match usage.${hint}\nnote: Flags declared=${declared}, actual=${actual}${hint}\n`);

describe('flags', () => {
  it('are named both ways, without those that both sides have', async () => {
    expect(await flags(0x4000010, 0x20000010)).toEqual({
      cause: 'flags/+sampler-feedback,flags/-derivatives-in-mesh-and-amplification-shaders',
      explanation:
        'The compiler set the flag "sampler feedback" (0x4000000), which the validator does not expect.\n' +
        'The validator expects the flag "derivatives in mesh and amplification shaders" (0x20000000), ' +
        'which the compiler did not set.',
    });
  });

  it('are told apart above 32 bits, and by number where they have no name', async () => {
    expect((await flags(2n ** 33n, 0, HINT)).cause).toBe('flags/+resources-may-not-alias');
    expect((await flags(2n ** 63n + 1n, 2n ** 63n)).cause).toBe('flags/+disable-optimizations');
    expect((await flags(2n ** 60n, 0)).cause).toBe('flags/+bit-60');
  });

  it('are not guessed when the validator leaves out its note', async () => {
    expect(await causeOf('Flags must match usage.')).toBe('flags');
  });
});

// Each row is one fault, as several releases or shaders word it.
const FAULTS = [
  [
    'Total Thread Group Shared Memory storage is 40000, exceeded 32768.',
    `Total Thread Group Shared Memory storage is 33000, exceeded 32768.${HINT}`,
    "Total Thread Group Shared Memory used by 'Blur' is 40000, exceeding maximum: 32768.",
  ],
  [
    'Function called from Coalescing launch node shader uses derivatives; only broadcasting launch supports derivatives.',
    'Function called from Coalescing launch node shader uses derivatives; only other launch modes do.',
  ],
  ['Function called from Thread launch node shader uses derivatives; only broadcasting launch supports derivatives.'],
  ['Not all elements of output COLOUR were written.', 'Not all elements of output SV_Position were written.'],
  [
    'Resource Albedo with base 0 size 4 overlap with other resource with base 2 size 1 in space 0.',
    'Resource T0: Texture2D (t7[2] space1) with base 7 size 2 overlap with other resource with base 8 size 1 in space 1.',
  ],
  ["External function 'shade' is unused.", "External function '\\01?light@@YAMM@Z' is unused."],
  ["Named metadata 'dx.first' is unknown."],
  ["Named metadata 'dx.second' is unknown."],
  ['Opcode QuadVote not valid in shader model ps_6_0.', 'Opcode QuadVote not valid in shader model lib_6_3(miss).'],
  ['Opcode WaveMatch not valid in shader model ps_6_0.'],
  ["raw/typed buffer don't need 2 coordinates.", 'raw/typed buffer offset must be undef.'],
  ['Unsupported bit-flag set (root signature flags 0x400).', 'Unsupported bit-flag set (root signature flags c00).'],
  ['Unsupported bit-flag set (descriptor range flags 32).'],
  ["Unknown part 'VERS' found in DXIL container.", `Unknown part 'VERS' found in DXIL container.${HINT}`],
  ["Unknown part 'HASH' found in DXIL container."],
  ["Missing part 'Feature Info' required by module."],
  ['A rule that nobody has written yet.'],
];

describe('any other rule', () => {
  it('has one cause in every wording, which no other has', async () => {
    const causes = await Promise.all(FAULTS.map(async (row) => [...new Set(await Promise.all(row.map(causeOf)))]));
    expect(causes.filter((row) => row.length !== 1)).toEqual([]);
    expect(new Set(causes.flat()).size).toBe(FAULTS.length);
    expect(causes.flat().filter((cause) => !/^(rule|container)\/[\w/-]+$/.test(cause))).toEqual([]);
  });

  it('is given with its function, file and line, and has one cause however often it is broken', async () => {
    const at = (line) =>
      `a.hlsl:${line}:9: error: Assignment of undefined values to UAV.\n` +
      `note: at 'call void @store(${line})' in block '#0' of function '\\01?Fill@@YAXXZ'.\n`;
    expect(await ofOutput(at(4) + at(7))).toEqual({
      cause: 'rule/assignment-undefined-values-uav',
      explanation:
        'The validator says: Assignment of undefined values to UAV.\n' +
        '  in the function Fill, at a.hlsl:4:9: call void @store(4)\n' +
        '  in the function Fill, at a.hlsl:7:9: call void @store(7)',
    });
  });

  it('takes no cause from an error that only announces others, unless it is alone', async () => {
    const announcement = 'Root Signature in DXIL container is not compatible with shader.';
    const detail = 'Unsupported bit-flag set (root signature flags 0x400).';
    expect(await causeOf(`${announcement}\nerror: ${detail}`)).toBe(await causeOf(detail));
    expect(await causeOf(announcement)).toBe('rule/root-signature-dxil-container-not-compatible-shader');
  });

  it('is not hidden by flags in the same rejection', async () => {
    const output = 'error: Loop must have break.\nerror: Flags must match usage.\nnote: Flags declared=4, actual=0';
    expect((await ofOutput(output)).cause).toBe('flags/+double-precision,rule/loop-must-break');
  });
});

it('says why a part stays bare when its container was not kept', async () => {
  expect(await ofOutput("error: Container part 'Runtime Data (RDAT)' does not match expected for module.")).toEqual({
    cause: 'part/RDAT',
    explanation: expect.stringContaining('the rejected container was not kept'),
  });
});

it('names a failed compile by its first error, without the place and the names', async () => {
  const cause = async (diagnostics) => (await diagnose({ kind: 'does-not-compile', diagnostics })).cause;
  expect(await cause("a.hlsl:1:1: warning: unused\nC:\\b.hlsl:3:5: error: use of undeclared identifier 'x'\n")).toBe(
    'compile/use-undeclared-identifier',
  );
  expect(await cause('error: validator version 1,7 does not support target profile.')).toBe(
    'compile/validator-version-does-not-support-target-profile',
  );
});

it('names a crash by where it was, and every time-out alike', async () => {
  const cause = async (kind, place) => (await diagnose({ kind, in: place, detail: `at 0x${place.length}` })).cause;
  expect(await cause('crashed', 'compiler')).toBe('crash/compiler');
  expect(await cause('crashed', 'validator')).toBe('crash/validator');
  expect([await cause('timed-out', 'either'), await cause('timed-out', 'validator')]).toEqual(['timeout', 'timeout']);
});
