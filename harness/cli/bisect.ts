import { Option, type Command } from 'commander';
import { bisectCommits, bisectCompilers, type Bisection, type CommitRange, type Searching } from '../bisect/bisect.js';
import type { SoughtBreak } from '../bisect/trial.js';
import { DEFAULT_TIMEOUT_SECONDS, Session } from '../check/session.js';
import type { Manifest } from '../manifest/manifest.js';
import { breaksByCause, compilerOfBreak, shaderOfBreak, validatorOfBreak } from '../matrix/recorded-breaks.js';
import type { RecordedBreak } from '../matrix/recorded-breaks.js';
import { describeStep, renderBisection } from '../report/bisect.js';
import { oneLine, withoutCommands } from '../report/escape.js';
import { readAndMerge } from '../results/merge.js';
import type { Results } from '../results/schema.js';
import { InputError } from '../support/errors.js';
import { ExitStatus } from '../support/exit-status.js';
import { chooseCompiler, type CompilerChoice } from '../toolchain/find-compiler.js';
import { addBreakOptions, type BreakFlags } from './break-options.js';
import { pairOptionsOf, parseSeconds, type PairFlags } from './matrix-options.js';
import { collect } from './repeatable.js';
import { addSourceOptions } from './source-options.js';

type BisectFlags = BreakFlags & PairFlags & Partial<CommitRange>;

const DEFAULT_BUILT = 'build';
const RANGE_OPTIONS = ['repo', 'good', 'bad', 'build'] as const;

const HELP = `
With neither --dxc nor --repo, it searches the manifest's releases up to the
compiler that made the results.

Examples:
  dxc-backcompat bisect backcompat-results --dxc 1.8.2502 --dxc ../dxc/build
  dxc-backcompat bisect backcompat-results --repo ../dxc --good v1.8.2502 --bad main --build ../build-dxc.sh

Exit status: 0 found, 3 only a range is known, 2 bad input, or the search does
not begin with a good compiler and end with a bad one.`;

const note = (text: string): void => console.error(withoutCommands(oneLine(text)));

function rangeOf(flags: BisectFlags): CommitRange | undefined {
  const { repo, good, bad, build, built } = flags;
  if (repo && good && bad && build) return { repo, good, bad, build, built: built ?? DEFAULT_BUILT };
  const missing = RANGE_OPTIONS.filter((name) => !flags[name]);
  if (missing.length === RANGE_OPTIONS.length && built === undefined) return undefined;
  throw new InputError(
    `A search over commits also needs ${missing.map((name) => `--${name}`).join(', ')}.`,
    'Give --repo, --good, --bad and --build together.',
  );
}

/** A compiler that is no release is taken to be newer than all of them. */
function pinnedUpTo(manifest: Manifest, results: Results, cell: RecordedBreak): CompilerChoice[] {
  const names = manifest.releases
    .filter(({ preview, name }) => !preview || name === cell.compiler)
    .map(({ name }) => name);
  const place = names.indexOf(cell.compiler);
  const older = (place < 0 ? names : names.slice(0, place)).map((name) => chooseCompiler(manifest, name));
  return [...older, compilerOfBreak(manifest, results, cell)];
}

function exitStatusOf(bisections: readonly Bisection[]): ExitStatus {
  const counts = bisections.map(({ conclusion }) => (conclusion.kind === 'narrowed' ? conclusion.suspects.length : 0));
  if (counts.includes(0)) return ExitStatus.badInput;
  return counts.every((count) => count === 1) ? ExitStatus.passed : ExitStatus.incomplete;
}

async function findBreaks(
  session: Session,
  results: Results,
  flags: BisectFlags,
): Promise<Map<SoughtBreak, RecordedBreak>> {
  const breaks = new Map<SoughtBreak, RecordedBreak>();
  const causes = breaksByCause(results, flags.cause);
  for (const [cause, [cell]] of causes) {
    const shader = cell && shaderOfBreak(results, cell, flags);
    if (shader)
      breaks.set({ cause, shader, validator: await validatorOfBreak(session.store, results, cell, flags) }, cell);
    else note(`${cause} is left out: no source that could be compiled again shows it.`);
  }
  if (breaks.size > 0) return breaks;
  throw new InputError(
    causes.size > 0 ? 'No break in these results has a source to compile.' : 'These results have no break.',
    'Name the results of a run or a sweep in which a validator refused a compile.',
  );
}

async function bisect(resultsPath: string, flags: BisectFlags): Promise<void> {
  const range = rangeOf(flags);
  if (flags.dxc?.length === 1)
    throw new InputError('One compiler is no range.', 'Give --dxc at least twice, oldest first.');
  const results = readAndMerge([resultsPath]);
  const session = new Session({ ...pairOptionsOf(flags, undefined), jobs: 1 }, note);
  try {
    const { manifest } = session.store;
    const given = flags.dxc?.map((selector) => chooseCompiler(manifest, selector));
    const cells = await findBreaks(session, results, flags);
    const bisections: Bisection[] = [];
    // The pinned releases end at each break's own compiler; any other list serves all the breaks at once.
    for (const batch of range || given ? [[...cells]] : [...cells].map((entry) => [entry])) {
      let shown: SoughtBreak | undefined;
      const searching: Searching = {
        session,
        breaks: batch.map(([sought]) => sought),
        onStep(sought, step) {
          if (shown !== sought) note(`Searching for ${sought.cause} on ${sought.validator.name}`);
          shown = sought;
          note(describeStep(sought, step));
        },
      };
      const [[, first]] = batch as [[SoughtBreak, RecordedBreak]];
      const found = await (range
        ? bisectCommits(searching, range)
        : bisectCompilers(searching, given ?? pinnedUpTo(manifest, results, first)));
      for (const [place, [sought, cell]] of batch.entries())
        console.log(withoutCommands(`\n${renderBisection(cell, sought, found[place] as Bisection)}`));
      bisections.push(...found);
    }
    process.exitCode = exitStatusOf(bisections);
  } finally {
    await session.close();
  }
}

export function register(program: Command): void {
  const command = program
    .command('bisect')
    .summary('find the first compiler or commit that has a break')
    .description('For each cause in the results, finds the first compiler or commit that has that break.');
  addBreakOptions(command)
    .addOption(
      new Option('--dxc <compiler>', 'a compiler to search, as for "run" (repeatable, oldest first)')
        .argParser(collect)
        .conflicts([...RANGE_OPTIONS]),
    )
    .option('--repo <dir>', 'search the commits of this git repository, in a worktree of its own')
    .option('--good <rev>', 'a commit without the break')
    .option('--bad <rev>', 'a commit with the break')
    .option('--build <command>', 'the shell command that builds the compiler, run in the root of the worktree')
    .option('--built <path>', `where that command puts the compiler (default: ${DEFAULT_BUILT})`)
    .option('--timeout <seconds>', `the time for one compile (default: ${DEFAULT_TIMEOUT_SECONDS})`, parseSeconds);
  addSourceOptions(command).addHelpText('after', HELP).action(bisect);
}
