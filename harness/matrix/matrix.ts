import { statSync } from 'node:fs';
import pMap from 'p-map';
import { REQUESTS_PER_WORKER } from '../host/pool.js';
import { cellKey, groupBy, pairKey } from '../results/keys.js';
import { applyKnown, loadKnownFailures, type KnownFailures } from '../results/known.js';
import { isUnexpected } from '../results/outcome.js';
import { FORMAT_VERSION, type Cell, type Results } from '../results/schema.js';
import { selectShard } from '../results/shard.js';
import { InputError } from '../support/errors.js';
import { isFile } from '../support/files.js';
import { once } from '../support/once.js';
import { packageVersion } from '../support/package.js';
import { nameOfPath } from '../toolchain/find-compiler.js';
import type { Pair } from '../toolchain/pair.js';
import { acceptInto, existing, knownFiles, type KnownFile } from './known-files.js';
import type { MatrixOptions } from './options.js';
import { compilerRecord } from './records.js';
import { reproduceCommand } from './reproduce.js';
import type { MatrixSession } from './session.js';
import type { Test, CellResult, Workload } from './workload.js';

/** One cell that is yet to run. */
export interface PlannedCell {
  test: Test;
  pair: Pair;
  run(): Promise<Cell>;
}

/** A workload on the pairs of a session. The command line and vitest both run their cells through this. */
export class Matrix<Item extends Test> {
  readonly tests: Item[];
  private readonly knownFiles: KnownFile[];
  private readonly known: KnownFailures;
  private readonly startedAt = new Date();

  /** Checks the input, and fetches nothing yet. */
  constructor(
    readonly session: MatrixSession,
    private readonly workload: Workload<Item>,
    private readonly options: MatrixOptions,
  ) {
    const { filter, known, accept } = options;
    this.tests = workload.tests.filter(({ name }) => !filter || name.search(filter) >= 0);
    if (this.tests.length === 0) {
      throw new InputError(
        `None of the ${workload.tests.length} tests matches ${String(filter)}.`,
        `The filter is a regular expression, matched against names such as ${workload.tests[0]?.name}.`,
      );
    }
    this.knownFiles = knownFiles(workload.roots, known);
    this.known = loadKnownFailures(known !== undefined && !accept ? this.knownFiles : existing(this.knownFiles));
  }

  /** Fetches and proves the pairs, and gives the cells of those that can run. Cells in one list share their work. */
  async plan(): Promise<PlannedCell[][]> {
    const { session, workload, options } = this;
    const wantedPairs = options.only && new Set(options.only.map(pairKey));
    const wantedCells = options.only && new Set(options.only.map(cellKey));
    await session.open(
      workload.engine,
      (compiler, validator) => wantedPairs?.has(pairKey({ compiler, validator })) ?? true,
    );
    // Pairs that cannot run are dealt out too, so that machines which differ in that still agree on the shards.
    const all = this.tests.flatMap((test) =>
      session.slots
        .filter(({ record }) => workload.appliesTo(test, record.validator))
        .filter(({ record }) => wantedCells?.has(cellKey({ ...record, test: test.name })) ?? true)
        .map(({ pair }) => ({ test, pair })),
    );
    const runnable = (options.shard ? selectShard(all, options.shard) : all).flatMap(({ test, pair }) =>
      pair ? [{ test, pair }] : [],
    );
    return [...groupBy(runnable, ({ pair }) => pair.compiler)].flatMap(([compiler, cells]) =>
      [...groupBy(cells, ({ test }) => test)].map(([test, siblings]) => {
        const examiner = once(() => workload.examine(test, compiler));
        return siblings.map(({ pair }) => ({ test, pair, run: () => this.runCell(test, pair, examiner()) }));
      }),
    );
  }

  /** Runs every cell. An abort of the session's signal gives the results so far, marked as interrupted. */
  async run(): Promise<Results> {
    const { session, workload } = this;
    const cells: Cell[] = [];
    const digest = session.fileHashes.digest(this.tests);
    if (this.options.shard) workload.noteAllInputs();
    const groups = await this.plan();
    session.listener({ type: 'planned', cells: groups.reduce((count, group) => count + group.length, 0) });
    const jobs = workload.sharesWork ? groups : groups.splice(0).flatMap((group) => group.map((cell) => [cell]));
    const runJob = async (job: PlannedCell[]): Promise<void> => {
      // Emptied, so that what the cells shared can be freed.
      for (const planned of job.splice(0)) {
        const cell = await planned.run();
        if (workload.isResult?.(cell) ?? true) cells.push(cell);
        session.listener({ type: 'cell', cell });
      }
    };
    try {
      await pMap(jobs, runJob, { concurrency: this.concurrency() });
    } catch (error) {
      if (!session.signal.aborted) throw error;
    }
    await workload.finish?.();
    const results = this.results(cells, await digest);
    return this.options.accept && !results.interrupted ? this.withBreaksAccepted(results) : results;
  }

  /** Workers are limited by their pool. More cells than workers keep each one's next shader at hand. */
  private concurrency(): number {
    const { jobs, compilers } = this.session;
    return compilers.every(({ engine }) => engine === 'library') ? REQUESTS_PER_WORKER * jobs : jobs;
  }

  private async runCell(test: Item, pair: Pair, examine: (pair: Pair) => Promise<CellResult>): Promise<Cell> {
    this.session.signal.throwIfAborted();
    const start = performance.now();
    const verdict = await examine(pair);
    const durationMs = Math.round(performance.now() - start);
    const cell: Cell = {
      compiler: pair.compiler.name,
      validator: pair.named.name,
      test: test.name,
      ...verdict,
      durationMs,
    };
    if (isUnexpected(cell) || cell.finding === 'break' || cell.ending === 'undecided') {
      cell.file = nameOfPath(test.file);
      cell.line ??= test.line;
      cell.sourceBytes ??= isFile(test.file) ? statSync(test.file).size : undefined;
      cell.reproduce = reproduceCommand(this.options, this.workload, test, pair);
    }
    return applyKnown(cell, this.known, test.file);
  }

  private async withBreaksAccepted(results: Results): Promise<Results> {
    await acceptInto(this.knownFiles, results, this.session.note);
    const known = loadKnownFailures(existing(this.knownFiles));
    return { ...results, cells: results.cells.map((cell) => (isUnexpected(cell) ? applyKnown(cell, known) : cell)) };
  }

  private results(cells: Cell[], digest: string): Results {
    const { session, workload, options } = this;
    const { filter, only, shard } = options;
    return {
      formatVersion: FORMAT_VERSION,
      toolVersion: packageVersion(),
      command: workload.command,
      startedAt: this.startedAt.toISOString(),
      durationMs: Date.now() - this.startedAt.getTime(),
      machine: { platform: `${process.platform}-${process.arch}`, node: process.version, jobs: session.jobs },
      interrupted: session.signal.aborted,
      allowMissing: options.allowMissing ?? false,
      minValidated: workload.minValidated,
      filters: [...(filter ? [`--filter ${filter.source}`] : []), ...(only ? ['--rerun-failed'] : [])],
      shards: shard && { count: shard.count, present: [shard.index] },
      defaultReleases: session.store.manifest.defaultReleases.map(({ name }) => name),
      suite: {
        names: workload.names,
        digest,
        tests: this.tests.filter(({ variation }) => variation === undefined).length,
        shipped: workload.isShipped,
        roots: workload.paths,
        options: workload.options,
        inputs: session.inputs.record(workload.roots[0]?.folder ?? '', workload.tests),
        includes: workload.includes,
      },
      compilers: session.compilers.map(compilerRecord),
      pairs: session.slots.map(({ record }) => record),
      cells,
    };
  }
}
