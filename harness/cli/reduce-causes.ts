import path from 'node:path';
import { isUnusable } from '../check/session.js';
import type { Shader } from '../check/shader.js';
import type { Release } from '../manifest/manifest.js';
import { selectValidators } from '../manifest/select.js';
import { breaksByCause, compilerOfBreak, shaderOfBreak, validatorOfBreak } from '../matrix/recorded-breaks.js';
import type { RecordedBreak } from '../matrix/recorded-breaks.js';
import { MatrixSession } from '../matrix/session.js';
import { reportOnRecord, reportOnTest, type BreakReport } from '../reduce/break-report.js';
import { stemOf } from '../reduce/file-names.js';
import type { Target } from '../reduce/judge.js';
import { TEST_MARK, litTestOf } from '../reduce/lit-test.js';
import { reduce, type Reduced } from '../reduce/reduce.js';
import { releasesAtHand } from '../reduce/releases.js';
import type { TestCase } from '../reduce/test-case.js';
import { caveatsOf, renderBreakReport } from '../report/break-report.js';
import { oneLine, printable, withoutCommands } from '../report/escape.js';
import { MARKDOWN_MARK } from '../report/markdown.js';
import { checkOutputFolder, writeOutputFiles } from '../report/output-folder.js';
import { describeProgress, showReduceProgress } from '../report/reduce-progress.js';
import { pairKey } from '../results/keys.js';
import type { Results } from '../results/schema.js';
import { InputError, UserError } from '../support/errors.js';
import { ExitStatus } from '../support/exit-status.js';
import { once, remember } from '../support/once.js';
import type { CompilerChoice } from '../toolchain/find-compiler.js';
import { INTERNAL } from '../toolchain/validator.js';
import type { BreakFlags } from './break-options.js';
import { interruption } from './interruption.js';
import { pairOptionsOf, type PairFlags } from './matrix-options.js';

export interface ReduceFlags extends BreakFlags, Omit<PairFlags, 'dxc' | 'via'> {
  out: string;
  dxc?: string;
  releases?: string;
  timeLimit: number;
}

/** How many shaders of one cause are tried, since some may have changed or gone since the run. */
const MOST_EXAMPLES = 5;
const MOST_LINES_SHOWN = 40;

const say = (text: string): void => console.log(withoutCommands(printable(text)));
const warn = (text: string): void => console.error(withoutCommands(printable(text)));

/** One run of the command. */
class Reducer {
  readonly session: MatrixSession;
  private readonly causes: string[];
  private readonly choices = new Map<string, CompilerChoice>();
  private readonly pairs = new Map<string, Promise<Omit<Target, 'cause'>>>();
  private readonly releases: () => Promise<Release[]>;
  /** While this is set, Ctrl-C leaves the workers alive, to rename and check the best so far. */
  private hasWorkToKeep = false;

  constructor(
    private readonly results: Results,
    private readonly flags: ReduceFlags,
  ) {
    const stopper = new AbortController();
    const signal = interruption.signal();
    signal.addEventListener('abort', () => {
      if (this.hasWorkToKeep) warn('\nFinishing with the best so far. A second Ctrl-C ends at once.');
      else stopper.abort(signal.reason);
    });
    this.session = new MatrixSession({
      ...pairOptionsOf({ ...flags, dxc: flags.dxc === undefined ? undefined : [flags.dxc] }, undefined),
      signal: stopper.signal,
    });
    const { store } = this.session;
    const named =
      flags.releases === undefined ? undefined : selectValidators(store.manifest, flags.releases.split(','));
    this.releases = once(
      async () =>
        named?.flatMap((choice) => (choice.kind === 'release' ? choice.release : [])) ?? releasesAtHand(store),
    );
    this.causes = [...breaksByCause(results).keys()];
  }

  filesOf(cause: string): Record<'test' | 'report', { name: string; mark: string }> {
    const stem = stemOf(cause, this.causes);
    return { test: { name: `${stem}.hlsl`, mark: TEST_MARK }, report: { name: `${stem}.md`, mark: MARKDOWN_MARK } };
  }

  /** Takes the first example that still shows the break. */
  async reduceCause(cause: string, [cell, ...others]: readonly RecordedBreak[]): Promise<void> {
    if (!cell) return;
    try {
      const shader = shaderOfBreak(this.results, cell, this.flags);
      warn(`Reducing ${oneLine(`${cause}, from ${cell.test} on ${cell.validator}`)}.`);
      await this.publish(shader ? await this.reduceShader(cell, shader) : reportOnRecord(this.results, cell));
    } catch (error) {
      const untried = others.filter(({ shader }) => shader && shader.kind !== 'container');
      if (!(error instanceof UserError) || this.hasWorkToKeep || untried.length === 0) throw error;
      warn(`  ${error.message}`);
      await this.reduceCause(cause, untried);
    } finally {
      this.hasWorkToKeep = false;
    }
  }

  private openPairs(cell: RecordedBreak): Promise<Omit<Target, 'cause'>> {
    const { session, results, flags } = this;
    return remember(this.pairs, pairKey(cell), async () => {
      const given = flags.dxc === undefined ? undefined : session.compilerChoices[0];
      const recorded = (): CompilerChoice => compilerOfBreak(session.store.manifest, results, cell);
      const choice = given ?? remember(this.choices, cell.compiler, recorded);
      const named = await validatorOfBreak(session.store, results, cell, flags);
      const compiler = await session.openCompiler(choice, 'library');
      const [pair, control] = await Promise.all([
        session.openPair(compiler, named),
        session.openPair(compiler, INTERNAL),
      ]);
      return { pair, control };
    });
  }

  private async write(file: { name: string; mark: string }, text: string): Promise<string> {
    await writeOutputFiles(this.flags.out, [{ ...file, render: String }], text);
    return path.join(this.flags.out, file.name);
  }

  private async reduceShader(cell: RecordedBreak, shader: Shader): Promise<BreakReport> {
    const { session, flags } = this;
    const target = { cause: cell.cause, ...(await this.openPairs(cell)) };
    const { test } = this.filesOf(cell.cause);
    const textOf = (testCase: TestCase, isRenamed: boolean): string =>
      litTestOf(testCase, `Cause: ${oneLine(cell.cause)}${isRenamed ? '' : ' (names of the original may remain)'}`);
    const progress = showReduceProgress(process.stderr);
    const reduced: Reduced = await reduce(target, shader, {
      jobs: session.jobs,
      timeoutSeconds: session.timeoutSeconds,
      timeLimitSeconds: flags.timeLimit,
      interruption: interruption.signal(),
      onReproduced: (characters) => {
        this.hasWorkToKeep = true;
        progress.start(characters);
      },
      onProgress: progress.update,
      onInterrupted: (best) => this.write(test, textOf(best, false)),
    }).finally(() => progress.close());
    const text = textOf(reduced.testCase, reduced.isComplete);
    const file = await this.write(test, text);
    const releases = interruption.wasRequested() ? [] : await this.releases();
    return reportOnTest(session, target, { file, text, reduced }, releases);
  }

  private async publish(report: BreakReport): Promise<void> {
    const { cause, test } = report;
    const file = await this.write(this.filesOf(cause).report, renderBreakReport(report));
    const lines = test?.text.trimEnd().split('\n') ?? [];
    const shown = lines.length <= MOST_LINES_SHOWN ? lines.map((line) => line && `    ${line}`) : [];
    say(`${oneLine(cause)}: ${test ? describeProgress(test.reduced) : 'only a report'}`);
    if (shown.length > 0) say(['', ...shown, ''].join('\n'));
    if (test) say(`  test    ${path.join(this.flags.out, test.fileName)}`);
    say([`  report  ${file}`, ...caveatsOf(report).map((caveat) => `  ${caveat}`), ''].join('\n'));
  }
}

/** A cause that cannot be reduced does not keep the others from it. */
export async function reduceCauses(
  results: Results,
  breaks: ReadonlyMap<string, RecordedBreak[]>,
  flags: ReduceFlags,
): Promise<ExitStatus> {
  const reducer = new Reducer(results, flags);
  const errors: Error[] = [];
  try {
    checkOutputFolder(
      flags.out,
      [...breaks.keys()].flatMap((cause) => Object.values(reducer.filesOf(cause))),
    );
    for (const [cause, cells] of breaks) {
      if (interruption.wasRequested()) break;
      await reducer.reduceCause(cause, cells.slice(0, MOST_EXAMPLES)).catch((error: unknown) => {
        if (!(error instanceof UserError || isUnusable(error))) throw error;
        errors.push(error);
        const remedy = error instanceof UserError ? error.remedy : undefined;
        warn([`error: ${oneLine(cause)} was not reduced. ${error.message}`, remedy].filter(Boolean).join('\n'));
      });
    }
  } finally {
    await reducer.session.close();
  }
  interruption.signal().throwIfAborted();
  if (errors.length === 0) return ExitStatus.passed;
  return errors.some((error) => error instanceof InputError) ? ExitStatus.badInput : ExitStatus.incomplete;
}
