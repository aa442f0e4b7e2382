import type { Results } from '../results/schema.js';
import { Matrix } from './matrix.js';
import type { MatrixOptions, RunOptions, SweepOptions } from './options.js';
import { MatrixSession } from './session.js';
import type { Test, Workload } from './workload.js';

async function runWorkload<Item extends Test>(
  options: MatrixOptions,
  via: MatrixOptions['via'],
  workloadFor: (session: MatrixSession) => Promise<Workload<Item>>,
): Promise<Results> {
  const session = new MatrixSession({ ...options, via });
  try {
    return await new Matrix(session, await workloadFor(session), options).run();
  } finally {
    await session.close();
  }
}

/** Runs lit-style suites on every pair. */
export function runSuites(options: RunOptions = {}): Promise<Results> {
  return runWorkload(options, options.via, async (session) =>
    (await import('./suite/workload.js')).suiteWorkload(session, options),
  );
}

/** Compiles every shader below the paths for every pair, and asks whether its validator accepts it. */
export function sweep(options: SweepOptions): Promise<Results> {
  // By this route one compile serves every release that reports the same version.
  return runWorkload(options, options.via ?? 'host', async (session) =>
    (await import('./sweep/workload.js')).sweepWorkload(session, options),
  );
}
