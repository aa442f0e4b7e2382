import { copyFile, readdir } from 'node:fs/promises';
import path from 'node:path';
import { FILE_NAMES, type Platform } from '../manifest/manifest.js';
import { InputError, UnavailableError, messageOf } from '../support/errors.js';
import { hashFile, isFile } from '../support/files.js';
import { copyBinary, unpackBuild, unpackRelease, type Binaries } from './archive/layout.js';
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

async function copyBinaries(files: Binaries, folder: string): Promise<void> {
  for (const [name, file] of files) {
    await copyBinary(file, path.join(folder, name.endsWith('.so') ? 'lib' : 'bin', name));
  }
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
    const files = await binariesIn(download, isZip ? 'windows' : 'linux', scratch, hooks.signal);
    const archive = path.join(candidate.to, isZip ? 'candidate.zip' : 'candidate.tar.gz');
    try {
      await copyBinaries(files, candidate.to);
      await copyFile(download, archive);
    } catch (error) {
      // Left as it is, this would be taken for a fault of the cache.
      throw new InputError(`Cannot write into ${candidate.to}: ${messageOf(error)}.`, 'Give --to another folder.');
    }
    return archive;
  };
  try {
    return await new Cache(settings.cache, hooks.signal).withScratch(fetchInto);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new UnavailableError(`Cannot get ${showUrl(url)}: ${error.message}.`, 'Check the address and the hash.');
  }
}
