import { chmod, copyFile, mkdir, readdir } from 'node:fs/promises';
import path from 'node:path';
import { FILE_NAMES, type Platform } from '../manifest/manifest.js';
import { InputError, UnavailableError } from '../support/errors.js';
import { hashFile, isFile } from '../support/files.js';
import { unpackBuild, unpackRelease, type Binaries } from './archive/layout.js';
import { archiveFormat, readHead } from './archive/unpack.js';
import { Cache } from './cache.js';
import { Refusal } from './faults.js';
import { HttpClient } from './http/client.js';
import { showUrl } from './http/url.js';
import { withProgress, type StoreHooks } from './progress.js';
import { parseUrl, type Settings } from './settings.js';

/** An archive of DXC that the manifest does not pin yet, such as a release candidate. */
export interface Candidate {
  url: string;
  sha256: string;
  /** An empty or absent folder, which gets the archive and its binaries. */
  to: string;
}

async function checkRequest({ sha256, to }: Candidate, { offline }: Settings): Promise<void> {
  if (!/^[\da-f]{64}$/i.test(sha256))
    throw new InputError('--sha256 is not a SHA-256.', 'Give its 64 hexadecimal digits.');
  if (offline) throw new InputError('--url cannot be fetched when --offline.', 'Leave one of them out.');
  // A binary of an earlier candidate must not be tested as a part of this one.
  if (isFile(to) || (await readdir(to).catch(() => [])).length > 0) {
    throw new InputError(`${to} is not an empty folder.`, 'Give --to a new one.');
  }
}

async function binariesIn(
  archive: string,
  platform: Platform,
  scratch: string,
  signal?: AbortSignal,
): Promise<Binaries> {
  const files = await (platform === 'windows'
    ? unpackBuild(archive, scratch, signal)
    : unpackRelease(archive, platform, scratch, signal));
  if (!files.has(FILE_NAMES[platform].compiler)) throw new Refusal(`it holds no x64 ${FILE_NAMES[platform].compiler}`);
  return files;
}

/** Downloads a zip for Windows or a tar for Linux, and unpacks it only if its hash is right. Gives the archive's path. */
export async function fetchCandidate(candidate: Candidate, settings: Settings, hooks: StoreHooks): Promise<string> {
  const url = parseUrl(candidate.url, '--url');
  await checkRequest(candidate, settings);
  const http = new HttpClient(settings.silenceMilliseconds, hooks.signal);
  const fetchInto = async (scratch: string): Promise<string> => {
    const download = path.join(scratch, 'archive');
    await withProgress(hooks, 'the candidate', url.host, (report) => http.download(url, download, { report }));
    const actual = await hashFile(download);
    if (actual !== candidate.sha256.toLowerCase()) throw new Refusal(`wrong hash: its sha256 is ${actual}`);
    const isZip = archiveFormat(await readHead(download)) === 'zip';
    for (const [name, file] of await binariesIn(download, isZip ? 'windows' : 'linux', scratch, hooks.signal)) {
      const target = path.join(candidate.to, name.endsWith('.so') ? 'lib' : 'bin', name);
      await mkdir(path.dirname(target), { recursive: true });
      await copyFile(file, target);
      await chmod(target, 0o755);
    }
    const archive = path.join(candidate.to, isZip ? 'candidate.zip' : 'candidate.tar.gz');
    await copyFile(download, archive);
    return archive;
  };
  try {
    return await new Cache(settings.cache, hooks.signal).withScratch(fetchInto);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new UnavailableError(`Cannot get ${showUrl(url)}: ${error.message}.`, 'Check the address and the hash.');
  }
}
