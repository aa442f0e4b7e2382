import { UnavailableError } from '../support/errors.js';
import type { Answer, Conclusion } from './search.js';
import { findCommit, type Commit, type Worktree } from './worktree.js';

const GIT_WORDS: Record<Answer, string> = { good: 'good', bad: 'bad', unknown: 'skip' };

/** Has `git bisect` search the commits between two, once both have been tried. Its state is read from its refs. */
export async function findFirstBadCommit(
  worktree: Worktree,
  ends: { good: Commit; bad: Commit },
  ask: (commit: Commit) => Promise<Answer>,
): Promise<Conclusion<Commit>> {
  // A build takes long, so the second end is not tried when the first is wrong.
  const ofGood = await ask(ends.good);
  if (ofGood === 'bad') return { kind: 'oldest-is-bad', oldest: ends.good };
  if (ofGood === 'unknown') return { kind: 'no-answer' };
  const ofBad = await ask(ends.bad);
  if (ofBad === 'good') return { kind: 'newest-is-good', newest: ends.bad };
  if (ofBad === 'unknown') return { kind: 'no-answer' };

  // Ends the search for an earlier break, if there was one.
  await worktree.git('bisect', 'reset', 'HEAD');
  const start = await worktree.git('bisect', 'start', '--no-checkout', ends.bad.hash, ends.good.hash, '--');
  if (start.hasFailed)
    throw new UnavailableError(`git bisect did not start: ${start.stderr}`, 'Name a --good that is older than --bad.');
  const goods = [ends.good];
  let { bad } = ends;
  const asked = new Set([ends.good.hash, bad.hash]);
  for (;;) {
    const next = await findCommit(worktree.folder, 'BISECT_HEAD');
    if (asked.has(next.hash)) break;
    asked.add(next.hash);
    const answer = await ask(next);
    if (answer === 'good') goods.push(next);
    if (answer === 'bad') bad = next;
    // It also fails when only skipped commits are left, and then names no new one.
    await worktree.git('bisect', GIT_WORDS[answer], next.hash);
  }
  const listed = await worktree.git(
    'rev-list',
    '--topo-order',
    '--reverse',
    bad.hash,
    '--not',
    ...goods.map(({ hash }) => hash),
  );
  // The good end lay on a branch, and the commit from which that parted is bad already.
  if (listed.stdout === '') return { kind: 'oldest-is-bad', oldest: bad };
  const suspects: Commit[] = [];
  for (const hash of listed.stdout.split('\n')) suspects.push(await findCommit(worktree.folder, hash));
  return { kind: 'narrowed', lastGood: goods.at(-1) ?? ends.good, suspects };
}
