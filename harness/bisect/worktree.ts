import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { execa } from 'execa';
import { InputError, UnavailableError } from '../support/errors.js';
import { isFolder } from '../support/files.js';
import { runProcess } from '../support/process.js';
import { Scratch } from '../support/scratch.js';

export interface Commit {
  hash: string;
  subject: string;
}

export interface GitResult {
  hasFailed: boolean;
  stdout: string;
  stderr: string;
}

/** Set in a hook, these would aim every command at the user's own checkout. */
const NO_CHECKOUT = { GIT_DIR: undefined, GIT_WORK_TREE: undefined, GIT_INDEX_FILE: undefined };
const LOG_LINES = 5;

async function git(cwd: string, args: string[]): Promise<GitResult> {
  const { failed, stdout, stderr, code } = await execa('git', args, { cwd, env: NO_CHECKOUT, reject: false });
  if (code === 'ENOENT') throw new UnavailableError('git was not found.', 'Install it, and put it on PATH.');
  return { hasFailed: failed, stdout, stderr };
}

/** git also refuses a sound repository, as when another user owns it, and then says how to mend that. */
export async function checkRepository(repository: string): Promise<void> {
  const answer = isFolder(repository) ? await git(repository, ['rev-parse', '--git-dir']) : undefined;
  if (answer && !answer.hasFailed) return;
  throw new InputError(
    `${repository} is not a git repository that can be used. ${answer ? `git says: ${answer.stderr}` : 'It is no folder.'}`,
    "Give --repo the folder of the compiler's checkout.",
  );
}

export async function findCommit(repository: string, revision: string): Promise<Commit> {
  const found = await git(repository, ['rev-parse', '--verify', '--quiet', '--end-of-options', `${revision}^{commit}`]);
  if (found.hasFailed)
    throw new InputError(
      `${repository} has no commit "${revision}".`,
      'Name a commit, tag or branch that it has fetched.',
    );
  const { stdout: subject } = await git(repository, ['log', '-1', '--no-show-signature', '--format=%s', found.stdout]);
  return { hash: found.stdout, subject };
}

/** A second checkout of a repository, in the temporary folder. `git bisect` keeps its state apart for each checkout. */
export class Worktree {
  readonly folder: string;
  private readonly scratch = new Scratch();

  private constructor(private readonly repository: string) {
    this.folder = path.join(this.scratch.folder, 'bisect');
  }

  static async add(repository: string, commit: Commit): Promise<Worktree> {
    const worktree = new Worktree(repository);
    const { hasFailed, stderr } = await git(repository, ['worktree', 'add', '--detach', worktree.folder, commit.hash]);
    if (!hasFailed) return worktree;
    await worktree.remove();
    throw new UnavailableError(
      `git could not make a worktree of ${repository}: ${stderr}`,
      'Check that the repository can be written, and that the temporary folder has room for a checkout.',
    );
  }

  git(...args: string[]): Promise<GitResult> {
    return git(this.folder, args);
  }

  /** Gives the end of the log if the commit does not build. What earlier builds left stays, so builds are incremental. */
  async build(commit: Commit, command: string, signal: AbortSignal): Promise<string | undefined> {
    const checkout = await this.git('checkout', '--quiet', '--force', '--detach', commit.hash);
    if (checkout.hasFailed) return checkout.stderr;
    const isWindows = process.platform === 'win32';
    // In a file, the command needs no quoting for either shell.
    const script = path.join(this.scratch.folder, isWindows ? 'build.cmd' : 'build.sh');
    writeFileSync(script, isWindows ? `@chcp 65001 >nul\r\n@${command}\r\n` : `${command}\n`);
    const { exitCode, crash, stdout } = await runProcess(isWindows ? script : 'sh', isWindows ? [] : [script], {
      cwd: this.folder,
      env: { ...process.env, ...NO_CHECKOUT, ...this.scratch.environment },
      scratch: this.scratch.folder,
      mergeStderr: true,
      signal,
    });
    if (exitCode === 0 && !crash) return undefined;
    const log = stdout.toString().trim().split(/\r?\n/).slice(-LOG_LINES);
    return [crash ?? `exit status ${exitCode}`, ...log].join('\n').trim();
  }

  async remove(): Promise<void> {
    // Twice, for a worktree with submodules.
    await git(this.repository, ['worktree', 'remove', '--force', '--force', this.folder]);
    this.scratch.close();
  }
}
