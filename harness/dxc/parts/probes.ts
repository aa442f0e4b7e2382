import { littleEndian, offsetsOf } from './build-container.js';
import type { CheckedPart } from './checked-parts.js';
import { RUNTIME_INFO, RUNTIME_INFO_SIZES } from './pipeline-state.js';
import { POOLS } from './runtime-data-records.js';
import { soundSectionsOf } from './runtime-data-sections.js';

// A probe stands in for a part, to make the validator write the part that it expects.

/** How far from the written size the expected one is looked for. */
const farthestFrom = (size: number): number => 4096 + 4 * size;

const RUNTIME_DATA_VERSION = 0x10;

/** A validator takes a library's subobjects from the part itself, so every probe must still hold them. */
function subobjectsAlone(part: Buffer): Buffer {
  const sections = soundSectionsOf(part) ?? [];
  const needed = sections.some(({ name }) => name === 'Subobjects') ? ['Subobjects', ...Object.values(POOLS)] : [];
  const kept = sections.filter(({ name }) => needed.includes(name)).map(({ bytes }) => bytes);
  return Buffer.concat([littleEndian(RUNTIME_DATA_VERSION, kept.length, ...offsetsOf(8, kept)), ...kept]);
}

/** How many steps are taken in the likelier direction for each in the other. */
const BIAS = 8;

/** Outward from 0, but first and mostly as in earlier searches: the shaders of one run tend to share a fault. */
function* distances(step: number, farthest: number, earlier: readonly number[]): Generator<number> {
  yield 0;
  yield* earlier;
  const [latest] = earlier;
  const [likely, stride] = latest === undefined ? [step, 1] : [Math.sign(latest) * step, BIAS];
  const steps = farthest / step;
  for (let round = 1; round <= steps; round++) {
    for (let far = (round - 1) * stride + 1; far <= Math.min(round * stride, steps); far++) yield far * likely;
    yield -round * likely;
  }
}

/**
 * A validator writes its own part only when the container's has the same size, so these differ in size alone.
 * `earlier` holds the distances from the written to the expected size in other searches, the latest first.
 */
export function* probesBySize(name: CheckedPart, written: Buffer, earlier: readonly number[]): Generator<Buffer> {
  const content = name === 'RDAT' ? subobjectsAlone(written) : Buffer.alloc(0);
  // Before validator version 1.7 a signature is not padded to a multiple of 4.
  const step = name.endsWith('SG1') ? 1 : 4;
  const start = written.length - (written.length % step);
  const tried = new Set<number>();
  for (const distance of distances(step, farthestFrom(start), earlier)) {
    const size = start + distance;
    if (size < Math.max(content.length, 1) || size % step !== 0 || tried.has(size)) continue;
    tried.add(size);
    yield Buffer.concat([content], size);
  }
}

const IMPOSSIBLE_INPUT_VECTORS = 33;

/**
 * A validator that goes through PSV0 item by item writes its own only to print the dependency tables, when those
 * differ. These are well-formed parts, one of each version, whose tables no shader has.
 */
export function probesByDependencies(shaderKind: number): Buffer[] {
  return RUNTIME_INFO_SIZES.map((size) => {
    const info = Buffer.alloc(size);
    info[RUNTIME_INFO.stage] = shaderKind;
    info[RUNTIME_INFO.inputVectors] = IMPOSSIBLE_INPUT_VECTORS;
    // No resources, four bytes of empty strings, and no semantic indices.
    return Buffer.concat([littleEndian(size), info, littleEndian(0, 4, 0, 0)]);
  });
}
