import { check } from '../check/check.js';
import { isRefusal } from '../check/finding.js';
import type { Refusal } from '../check/outcome.js';
import { isUnusable, type Session } from '../check/session.js';
import type { Shader } from '../check/shader.js';
import { targetOf } from '../dxc/reach.js';
import { compareVersions } from '../dxc/version.js';
import { validatorItem } from '../fetch/items.js';
import type { Store } from '../fetch/store.js';
import { platformsToTry } from '../host/platform.js';
import type { Release } from '../manifest/manifest.js';
import { faultsOf } from '../results/faults.js';
import type { Cell, Results } from '../results/schema.js';
import { causeOf, type Target } from './judge.js';

/** What one release made of the shader in a report. */
export type ReleaseVerdict = { release: string } & (
  { kind: 'accepts' | 'too-old' | 'not-tried' } | { kind: 'refuses'; how: Refusal['kind']; cause?: string }
);

/** Those that need no download. */
export async function releasesAtHand(store: Store): Promise<Release[]> {
  const states = store.manifest.releases.map((release) =>
    Promise.all(platformsToTry(release).map((platform) => store.state(validatorItem(release, platform)))),
  );
  const found = await Promise.all(states);
  return store.manifest.releases.filter((_, index) => found[index]?.includes('cached'));
}

async function tryRelease(session: Session, target: Target, shader: Shader, release: Release): Promise<ReleaseVerdict> {
  const { name } = release;
  const shaderModel = shader.kind === 'container' ? undefined : targetOf(shader.args)?.shaderModel;
  if (compareVersions(shaderModel ?? '0', release.shaderModel) > 0) return { release: name, kind: 'too-old' };
  const named = { name, selector: name, release, choice: { kind: 'release', release } } as const;
  try {
    const isTarget = target.pair.validator?.release === release;
    const pair = isTarget ? target.pair : await session.openPair(target.pair.compiler, named);
    const outcome = await check(pair, shader, session);
    if (!isRefusal(outcome)) {
      const kinds = { accepted: 'accepts', 'not-applicable': 'too-old', 'not-reached': 'not-tried' } as const;
      return { release: name, kind: kinds[outcome.kind] };
    }
    const cause = await causeOf({ ...target, pair }, outcome, session.timeoutSeconds);
    return { release: name, kind: 'refuses', how: outcome.kind, cause };
  } catch (error) {
    if (isUnusable(error)) return { release: name, kind: 'not-tried' };
    throw error;
  }
}

/** Puts a shader before each of these releases and the target's, oldest first. */
export function tryReleases(
  session: Session,
  target: Target,
  shader: Shader,
  wanted: readonly Release[],
): Promise<ReleaseVerdict[]> {
  const releases = session.store.manifest.releases.filter(
    (release) => wanted.includes(release) || release === target.pair.validator?.release,
  );
  return Promise.all(releases.map((release) => tryRelease(session, target, shader, release)));
}

/** What the run itself saw of a test, for one that cannot be compiled again. */
export function recordedVerdicts(results: Results, { test, compiler, cause }: Cell): ReleaseVerdict[] {
  const released = results.pairs.filter((pair) => pair.released && pair.compiler === compiler);
  return released.flatMap(({ validator: release }): ReleaseVerdict[] => {
    const cell = results.cells.find((c) => c.test === test && c.compiler === compiler && c.validator === release);
    if (!cell) return [];
    const breaks = faultsOf(cell).filter(({ finding }) => finding === 'break');
    const fault = breaks.find((each) => each.cause === cause) ?? breaks[0];
    if (fault?.failure && fault.failure !== 'output-differs') {
      return [{ release, kind: 'refuses', how: fault.failure, cause: fault.cause }];
    }
    const isTooNew = cell.why === 'model-too-new' || cell.why === 'stamp-too-new';
    return [{ release, kind: cell.validated ? 'accepts' : isTooNew ? 'too-old' : 'not-tried' }];
  });
}
