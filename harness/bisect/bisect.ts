import path from 'node:path';
import type { Session } from '../check/session.js';
import { remember } from '../support/once.js';
import { chooseCompiler, type CompilerChoice } from '../toolchain/find-compiler.js';
import { findFirstBadCommit } from './commits.js';
import { findFirstBad, type Answer, type Conclusion } from './search.js';
import { ANSWER_OF_TRIAL, tryCompiler, type SoughtBreak, type Trial } from './trial.js';
import { Worktree, checkRepository, findCommit, type Commit } from './worktree.js';

/** A compiler's name or a commit's hash, and for a commit its subject. */
export interface Candidate {
  name: string;
  subject?: string;
}

export interface Step {
  candidate: Candidate;
  trial: Trial;
}

export interface Bisection {
  conclusion: Conclusion<Candidate>;
  /** In the order in which they were tried. */
  steps: Step[];
}

export interface Searching {
  session: Session;
  breaks: readonly SoughtBreak[];
  onStep(sought: SoughtBreak, step: Step): void;
}

export interface CommitRange {
  repo: string;
  good: string;
  bad: string;
  /** A shell command, run in the root of the worktree. */
  build: string;
  /** The compiler's place in the worktree. */
  built: string;
}

interface Candidates<Item> {
  describe(item: Item): Candidate;
  /** One trial for each break. */
  attempt(item: Item): Promise<Trial[]>;
  search(ask: (item: Item) => Promise<Answer>): Promise<Conclusion<Item>>;
}

function described<Item>(conclusion: Conclusion<Item>, describe: (item: Item) => Candidate): Conclusion<Candidate> {
  switch (conclusion.kind) {
    case 'narrowed':
      return { ...conclusion, lastGood: describe(conclusion.lastGood), suspects: conclusion.suspects.map(describe) };
    case 'oldest-is-bad':
      return { ...conclusion, oldest: describe(conclusion.oldest) };
    case 'newest-is-good':
      return { ...conclusion, newest: describe(conclusion.newest) };
    case 'no-answer':
      return conclusion;
  }
}

/** One search for each break. A candidate is fetched or built once, and tried on all of them then. */
async function searchEach<Item>(searching: Searching, candidates: Candidates<Item>): Promise<Bisection[]> {
  const attempts = new Map<string, Promise<Trial[]>>();
  const bisections: Bisection[] = [];
  for (const [place, sought] of searching.breaks.entries()) {
    const steps: Step[] = [];
    const conclusion = await candidates.search(async (item) => {
      const candidate = candidates.describe(item);
      const trial = (await remember(attempts, candidate.name, () => candidates.attempt(item)))[place] as Trial;
      steps.push({ candidate, trial });
      searching.onStep(sought, { candidate, trial });
      return ANSWER_OF_TRIAL[trial.kind];
    });
    bisections.push({ conclusion: described(conclusion, (item) => candidates.describe(item)), steps });
  }
  return bisections;
}

/** `choices` are oldest first. */
export function bisectCompilers(searching: Searching, choices: readonly CompilerChoice[]): Promise<Bisection[]> {
  return searchEach<CompilerChoice>(searching, {
    describe: ({ name }) => ({ name }),
    attempt: (choice) => tryCompiler(searching.session, () => choice, searching.breaks),
    search: (ask) => findFirstBad(choices, ask),
  });
}

export async function bisectCommits(searching: Searching, range: CommitRange): Promise<Bisection[]> {
  const { session, breaks } = searching;
  const repository = path.resolve(range.repo);
  await checkRepository(repository);
  const ends = { good: await findCommit(repository, range.good), bad: await findCommit(repository, range.bad) };
  const worktree = await Worktree.add(repository, ends.good);
  const chooseBuilt = (): CompilerChoice =>
    chooseCompiler(session.store.manifest, path.resolve(worktree.folder, range.built));
  try {
    return await searchEach<Commit>(searching, {
      describe: ({ hash, subject }) => ({ name: hash, subject }),
      async attempt(commit) {
        session.note(`Building ${commit.hash.slice(0, 9)} ${commit.subject}`);
        const detail = await worktree.build(commit, range.build, session.signal);
        if (detail !== undefined) return breaks.map(() => ({ kind: 'not-built', detail }));
        return tryCompiler(session, chooseBuilt, breaks);
      },
      search: (ask) => findFirstBadCommit(worktree, ends, ask),
    });
  } finally {
    await worktree.remove();
  }
}
