import { readdir } from 'node:fs/promises';
import path from 'node:path';
import { UnsupportedError } from '../../support/errors.js';
import { runProcess } from '../../support/process.js';
import { decodeText } from '../../support/text.js';
import { Refusal } from '../faults.js';
import { installPackage } from '../install.js';
import type { Source } from './source.js';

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
async function pack(spec: string, scratch: string, signal: AbortSignal | undefined): Promise<string> {
  const args = ['pack', spec, '--pack-destination', scratch, ...PACK_OPTIONS];
  const result = await runProcess('npm', args, { cwd: process.cwd(), env: process.env, scratch, signal }).catch(
    (error: unknown) => {
      throw error instanceof UnsupportedError ? new Refusal('npm cannot be started; is it on PATH?') : error;
    },
  );
  const tarball = (await readdir(scratch)).find((name) => name.endsWith('.tgz'));
  if (result.exitCode !== 0 || !tarball) throw new Refusal(`npm pack ${spec} failed (${summarise(result.stderr)})`);
  return path.join(scratch, tarball);
}

export const npm: Source = ({ npm: pinned }, context) =>
  pinned && {
    label: pinned.package,
    needsNetwork: true,
    deliver: async (scratch) => installPackage(context, pinned, await pack(pinned.package, scratch, context.signal)),
  };
