import { readFile, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { FILE_NAMES } from '../../manifest/manifest.js';
import { UnavailableError } from '../../support/errors.js';
import { hashFile, sha256 } from '../../support/files.js';
import { once, remember } from '../../support/once.js';
import { plural } from '../../support/text.js';
import { copyBinary, unpackBuild } from '../archive/layout.js';
import { Cache, type Entry } from '../cache.js';
import { Refusal } from '../faults.js';
import { showUrl } from '../http/url.js';
import { withProgress, type Step, type StoreHooks } from '../progress.js';
import type { Settings } from '../settings.js';
import type { StoredCompiler, StoredFile } from '../store.js';
import { HttpClient } from '../http/client.js';
import { AzureApi, SignInWanted, TOKEN_VARIABLE, isGone } from './azure-api.js';
import { NoSuchBuild, buildOfCommit, newestOfMain, type FoundBuild } from './find-build.js';
import type { CiRef } from './ref.js';

export interface CiCompiler extends StoredCompiler {
  /** `sha256` is that of the artifact as it was downloaded. */
  build: { commit: string; id: string; sha256: string };
  /** The validator that was built with it. */
  validator?: StoredFile;
}

const NAMES = FILE_NAMES.windows;
const BUILD_FILE = 'build.json';
const OTHERWISE = 'build DXC and give --dxc the folder';

/** A validator never shares a folder with a compiler, which might load it unasked. */
function placeOf(fileName: string): string {
  return `${fileName === NAMES.validator ? 'validator' : 'compiler'}/${fileName}`;
}

function remedyFor(error: Refusal): string {
  if (error instanceof NoSuchBuild) return `Name a newer commit that was pushed to main, or ${OTHERWISE}.`;
  if (!(error instanceof SignInWanted)) return `Check the network, HTTPS_PROXY and BACKCOMPAT_CI_URL, or ${OTHERWISE}.`;
  return (
    `Set ${TOKEN_VARIABLE} to a valid personal access token that may read builds, or ${OTHERWISE}. ` +
    'The token is sent only to the host of BACKCOMPAT_CI_URL.'
  );
}

async function compilerIn({ folder, files, source }: Entry): Promise<CiCompiler> {
  const [library, executable, validator] = [NAMES.compiler, NAMES.dxc, NAMES.validator].map(placeOf).map((place) => {
    const file = files[place];
    return file && { path: path.join(folder, place), sha256: file.sha256, source };
  });
  if (!library) throw new UnavailableError(`${folder} lacks ${NAMES.compiler}.`, 'Delete that folder.');
  // The entry's record has just vouched for this file.
  const build = JSON.parse(await readFile(path.join(folder, BUILD_FILE), 'utf8')) as CiCompiler['build'];
  return { build, library, executable, validator };
}

/** Compilers from DXC's own CI. The cache keeps them by commit, so only `ci:main` must always ask the service. */
export class CiBuilds {
  private readonly cache: Cache;
  private readonly compilers = new Map<string, Promise<CiCompiler>>();
  /** Keeps apart what different services, or different artifacts, give for one commit. */
  private readonly entryPrefix: string;
  private readonly api = once(
    () => new AzureApi(new HttpClient(this.settings.silenceMilliseconds, this.hooks.signal), this.settings.ciUrl),
  );

  constructor(
    private readonly settings: Settings,
    private readonly hooks: StoreHooks,
  ) {
    this.cache = new Cache(settings.cache, hooks.signal, 'builds');
    this.entryPrefix = `ci-${sha256(`${showUrl(settings.ciUrl)} ${settings.ciArtifact}`).slice(0, 8)}-`;
  }

  /** `ci:main` is looked up once, so it means one commit for a whole run. */
  get(ref: CiRef): Promise<CiCompiler> {
    return remember(this.compilers, ref.name, async () => {
      try {
        return await compilerIn((await this.cached(ref.commit)) ?? (await this.fetch(ref)));
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        const message = `Cannot get ${ref.name} from ${showUrl(this.settings.ciUrl)}: ${error.message}.`;
        throw new UnavailableError(message, remedyFor(error));
      }
    });
  }

  private async cached(commit: string | undefined): Promise<Entry | undefined> {
    if (commit === undefined) return undefined;
    const [name, other] = (await this.cache.names()).filter((name) => name.startsWith(this.entryPrefix + commit));
    return name === undefined || other ? undefined : this.cache.open(name);
  }

  private async fetch({ name, commit }: CiRef): Promise<Entry> {
    const { offline, ciArtifact } = this.settings;
    if (offline) {
      throw new UnavailableError(
        `Cannot get ${name} when --offline: ${commit ? 'it is not in the cache' : 'only the service knows its commit'}.`,
        'Fetch it first with "fetch --dxc", then name it as ci:COMMIT.',
      );
    }
    const found = await (commit ? buildOfCommit(this.api(), ciArtifact, commit) : newestOfMain(this.api(), ciArtifact));
    const label = `${name} (commit ${found.commit.slice(0, 9)}, build ${found.id})`;
    if (found.passedOver > 0) {
      const reason = `passed over ${plural(found.passedOver, 'newer build')} without the artifact ${ciArtifact}`;
      this.hooks.onProgress?.({ label, kind: 'waiting', reason });
    }
    const entryName = this.entryPrefix + found.commit;
    const folder = await this.cache.ensure(entryName, 'ci', (empty) =>
      withProgress(this.hooks, label, this.settings.ciUrl.host, (report) => this.install(found, empty, report)),
    );
    const entry = await this.cache.open(entryName);
    if (!entry) throw new UnavailableError(`${folder} changed while it was in use.`, 'Run this again.');
    return entry;
  }

  private install({ id, commit, artifact }: FoundBuild, folder: string, report: (step: Step) => void): Promise<void> {
    return this.cache.withScratch(async (scratch) => {
      const archive = path.join(scratch, 'archive');
      try {
        await this.api().download(artifact, archive, report);
      } catch (error) {
        throw isGone(error) ? new NoSuchBuild(`the artifact of its build ${id} has expired`) : error;
      }
      const files = await unpackBuild(archive, scratch, this.hooks.signal).catch((error: unknown) => {
        throw error instanceof Refusal
          ? new Refusal(`the artifact of build ${id} is refused: ${error.message}`)
          : error;
      });
      if (!files.has(NAMES.compiler))
        throw new NoSuchBuild(`the artifact of its build ${id} holds no ${NAMES.compiler}`);
      for (const [name, file] of files) await copyBinary(file, path.join(folder, placeOf(name)));
      const build: CiCompiler['build'] = { commit, id, sha256: await hashFile(archive) };
      await writeFile(path.join(folder, BUILD_FILE), JSON.stringify(build));
    });
  }
}
