import { readdir, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { UnsupportedError } from '../../support/errors.js';
import { runProcess, type CommandResult } from '../../support/process.js';
import { Scratch } from '../../support/scratch.js';
import { decodeText } from '../../support/text.js';
import { Refusal } from '../faults.js';
import { installPackage } from '../install.js';
import type { Source } from './source.js';

const PROBE_BYTES = 64 * 1024;
const PACK_OPTIONS = [
  '--ignore-scripts',
  '--prefer-offline',
  '--dry-run=false',
  '--loglevel=error',
  '--color=false',
  '--no-update-notifier',
  // By default npm pauses for 70 seconds before it gives up on a registry that cannot be reached.
  '--fetch-retry-mintimeout=500',
  '--fetch-retry-maxtimeout=3000',
];

function summarise(stderr: Buffer): string {
  const lines = decodeText(stderr)
    .split(/\r?\n/)
    .map((line) => line.replace(/^npm (error|ERR!) ?/, '').trim())
    .filter((line) => line && !/^(syscall|errno|A complete log)/.test(line));
  return lines.slice(0, 2).join(': ') || 'no reason given';
}

/** The user's own client, run in the user's folder, knows the registry, the proxy and the credentials. */
async function runNpm(args: string[], signal: AbortSignal | undefined): Promise<CommandResult> {
  // Its mark in the environment lets the next run end an npm that outlived a hard kill.
  const scratch = new Scratch();
  try {
    const env = { ...process.env, ...scratch.environment };
    return await runProcess('npm', args, { cwd: process.cwd(), env, scratch: scratch.folder, signal });
  } catch (error) {
    throw error instanceof UnsupportedError ? new Refusal('npm cannot be started; is it on PATH?') : error;
  } finally {
    scratch.close();
  }
}

async function pack(spec: string, folder: string, signal: AbortSignal | undefined): Promise<string> {
  const { exitCode, stderr } = await runNpm(['pack', spec, '--pack-destination', folder, ...PACK_OPTIONS], signal);
  const tarball = (await readdir(folder)).find((name) => name.endsWith('.tgz'));
  if (exitCode === 0 && tarball) return path.join(folder, tarball);
  // A full disk may have swallowed npm's own complaint; this write then fails with the true cause.
  await writeFile(path.join(folder, 'probe'), Buffer.alloc(PROBE_BYTES));
  throw new Refusal(`npm pack ${spec} failed (${summarise(stderr)})`);
}

export const npm: Source = ({ npm: pinned }, context) =>
  pinned && {
    label: pinned.package,
    needsNetwork: true,
    deliver: async (scratch) => installPackage(context, pinned, await pack(pinned.package, scratch, context.signal)),
  };
