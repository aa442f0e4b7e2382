import path from 'node:path';
import { execa } from 'execa';

/**
 * `npm run` puts the checkout's tools on PATH and its settings in npm_*; a user's project has neither.
 * @param {string[]} firstOnPath
 */
function environmentOfUser(firstOnPath) {
  const entries = Object.entries(process.env).flatMap(([name, value = '']) => {
    if (/^(npm_(package|lifecycle)_|npm_config_local_prefix$|INIT_CWD$)/i.test(name)) return [];
    if (name.toUpperCase() !== 'PATH') return [[name, value]];
    const folders = value.split(path.delimiter).filter((folder) => !folder.endsWith(path.join('node_modules', '.bin')));
    return [[name, [...firstOnPath, ...folders].join(path.delimiter)]];
  });
  return Object.fromEntries(entries);
}

/**
 * Gives the command's standard output. A failure rejects, with all that it printed.
 * @param {string} cwd
 * @param {string} file
 * @param {string[]} args
 * @param {{ timeoutSeconds?: number, folders?: string[] }} options `folders` lead PATH.
 */
export async function run(cwd, file, args, { timeoutSeconds = 600, folders = [] } = {}) {
  const env = environmentOfUser(folders);
  return (await execa(file, args, { cwd, env, extendEnv: false, stdin: 'ignore', timeout: timeoutSeconds * 1000 }))
    .stdout;
}

/**
 * Makes a repository of a folder, whatever the user's own git settings.
 * @param {string} folder
 */
export async function commitAll(folder) {
  const settings = ['user.name=install-check', 'user.email=', 'commit.gpgSign=false', 'core.autocrlf=false'];
  for (const args of [['init'], ['add', '--all', '--force'], ['commit', '--no-verify', '--message=Snapshot']]) {
    await run(folder, 'git', [...settings.flatMap((setting) => ['-c', setting]), ...args]);
  }
}
