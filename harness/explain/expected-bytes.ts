import { setTimeout as delay } from 'node:timers/promises';
import type { CheckedPart } from '../dxc/parts/checked-parts.js';
import type { Host } from '../host/host.js';
import { toGuestPath } from '../host/platform.js';
import type { PartSearch } from '../host/protocol.js';
import type { Release } from '../manifest/manifest.js';
import { Deadline, TimeoutError } from '../support/deadline.js';
import { messageOf } from '../support/errors.js';
import type { Pair } from '../toolchain/pair.js';
import type { Validator } from '../toolchain/validator.js';

export type ExpectedBytes =
  | PartSearch
  | { kind: 'internal-validator' | 'no-windows-build' }
  | { kind: 'windows-build-unavailable' | 'search-failed'; detail: string };

type WindowsBuild = { kind: 'ready'; file: string } | { kind: 'windows-build-unavailable'; detail: string };

/** The longest wait for a download and for the set-up of Wine. They go on, and serve later breaks. */
const PATIENCE_SECONDS = 90;

/** The share of the time limit after which a search stops by itself, before its worker would be ended. */
const SEARCH_SHARE = 0.8;

const windowsBuilds = new WeakMap<Validator, () => Promise<WindowsBuild>>();

async function fetchWindowsBuild(host: Host, release: Release): Promise<WindowsBuild> {
  try {
    // Without Wine there is no point in a download.
    await host.prepare('windows');
    const [{ path }] = await Promise.all([host.store.validator(release, 'windows'), host.store.wineRuntime()]);
    return { kind: 'ready', file: path };
  } catch (error) {
    return { kind: 'windows-build-unavailable', detail: messageOf(error) };
  }
}

/** One attempt and one wait for each validator, however many breaks ask. */
function windowsBuildOf(host: Host, validator: Validator, release: Release): Promise<WindowsBuild> {
  let ask = windowsBuilds.get(validator);
  if (!ask) {
    const fetched = fetchWindowsBuild(host, release);
    const late: WindowsBuild = {
      kind: 'windows-build-unavailable',
      detail: `It was not ready in ${PATIENCE_SECONDS} seconds.`,
    };
    const patience = delay(PATIENCE_SECONDS * 1000, late, { ref: false });
    windowsBuilds.set(validator, (ask = () => Promise.race([fetched, patience])));
  }
  return ask();
}

/** Asks the pair's validator, or the same release's dxil.dll. Throws only when the run is aborted. */
export async function expectedBytes(
  { compiler: { host }, validator }: Pair,
  container: Buffer,
  part: CheckedPart,
  timeoutSeconds: number,
): Promise<ExpectedBytes> {
  if (!validator) return { kind: 'internal-validator' };
  try {
    let { file } = validator.hosted;
    if (validator.hosted.platform !== 'windows') {
      if (!validator.release) return { kind: 'no-windows-build' };
      const build = await windowsBuildOf(host, validator, validator.release);
      host.signal.throwIfAborted();
      if (build.kind !== 'ready') return build;
      file = build.file;
    }
    const library = toGuestPath('windows', file);
    const request = { library, container, part, milliseconds: 1000 * timeoutSeconds * SEARCH_SHARE };
    return await Deadline.run(timeoutSeconds, host.signal, (deadline) =>
      host.experimentWorkers('windows').ask('findExpectedPart', request, deadline),
    );
  } catch (error) {
    host.signal.throwIfAborted();
    return error instanceof TimeoutError
      ? { kind: 'out-of-time' }
      : { kind: 'search-failed', detail: messageOf(error) };
  }
}
