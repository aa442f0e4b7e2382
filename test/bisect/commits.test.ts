import { execa } from 'execa';
import { expect, test, vi } from 'vitest';
import { findFirstBadCommit } from '../../harness/bisect/commits.js';
import { checkRepository } from '../../harness/bisect/worktree.js';
import { temporaryFolder } from '../helpers/folders.js';

test.each([
  ['bad', 'oldest-is-bad'],
  ['unknown', 'no-answer'],
])('the bad end is not built when the good one is %s', async (answer, kind) => {
  const ends = { good: { hash: 'a', subject: '' }, bad: { hash: 'b', subject: '' } };
  const ask = vi.fn(async () => answer);
  expect(await findFirstBadCommit(undefined, ends, ask)).toMatchObject({ kind });
  expect(ask.mock.calls).toEqual([[ends.good]]);
});

test("a repository that git refuses is reported with git's reason", async () => {
  const repository = temporaryFolder();
  await execa('git', ['init'], { cwd: repository });
  await checkRepository(repository);
  await execa('git', ['config', 'core.repositoryformatversion', '99'], { cwd: repository });
  await expect(checkRepository(repository)).rejects.toThrow(/git says: .*99/);
});
