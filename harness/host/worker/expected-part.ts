import { readParts } from '../../dxc/container.js';
import { buildContainer } from '../../dxc/parts/build-container.js';
import { decodePart, isAboutPipelineStateItem, mismatchedPart, shaderKindOf } from '../../dxc/parts/checked-parts.js';
import { probesByDependencies, probesBySize } from '../../dxc/parts/probes.js';
import { parseValidatorErrors, type ValidatorError } from '../../dxc/rejection.js';
import { remember } from '../../support/once.js';
import type { Operation, PartSearch, PartSearchRequest } from '../protocol.js';
import { streamsEndedBy } from './allocator.js';
import { isFailure, releaseOwned } from './com.js';

/** The validator accepted the module, and went on to compare the parts. */
const PARTS_DO_NOT_MATCH = 0x80aa0013;

/** A probe goes without these: the first two take time to read, and the root signature would be held against it. */
const NOT_NEEDED = ['ILDB', 'STAT', 'RTS0'];

const DISTANCES_KEPT = 8;
const earlierDistances = new Map<string, number[]>();

/** Gets the bytes that a validator expects of a part, from the buffer in which it writes them to compare. */
export function findExpectedPart(
  { library, container, part, milliseconds }: PartSearchRequest,
  validate: (container: Buffer) => Operation,
): PartSearch {
  const end = performance.now() + milliseconds;
  const parts = readParts(container);
  const written = typeof parts === 'string' ? undefined : parts.get(part);
  if (typeof parts === 'string' || !written) return { kind: 'not-reproduced' };
  const fewerParts = new Map([...parts].filter(([name]) => !NOT_NEEDED.includes(name)));

  const validateWith = (bytes: Buffer, others: Map<string, Buffer>): Operation => {
    const verdict = validate(buildContainer(new Map(others).set(part, bytes)));
    releaseOwned();
    return verdict;
  };
  /** Undefined when the validator did not get as far as the parts. */
  const errorsAbout = (bytes: Buffer): ValidatorError[] | undefined => {
    const { status, errors } = validateWith(bytes, parts);
    if (!isFailure(status)) return [];
    if (status !== PARTS_DO_NOT_MATCH) return undefined;
    return parseValidatorErrors(errors).filter((error) => mismatchedPart(error) === part);
  };

  const errors = errorsAbout(written) ?? [];
  if (errors.length === 0) return { kind: 'not-reproduced' };
  const goesByItem = errors.some(isAboutPipelineStateItem);
  const shaderKind = shaderKindOf(container);
  const earlier = remember(earlierDistances, `${library}\n${part}`, () => []);

  for (const probe of goesByItem ? probesByDependencies(shaderKind) : probesBySize(part, written, earlier)) {
    if (performance.now() > end) return { kind: 'out-of-time' };
    const candidates = streamsEndedBy(() => validateWith(probe, fewerParts)).filter((block) =>
      goesByItem ? !decodePart(part, block, shaderKind).damage : block.length === probe.length,
    );
    const expected = candidates.find((block) => errorsAbout(block)?.length === 0);
    if (!expected) continue;
    const distance = expected.length - written.length;
    if (distance !== 0 && !earlier.includes(distance)) earlier.unshift(distance);
    earlier.splice(DISTANCES_KEPT);
    return { kind: 'found', expected };
  }
  return { kind: 'not-shown' };
}
