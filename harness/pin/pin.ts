import path from 'node:path';
import { addRelease, checkEditable, type NewRelease } from '../manifest/edit.js';
import { compareReleaseNames, numbersOf, type Manifest, type Platform } from '../manifest/manifest.js';
import { TAG, withoutV } from '../manifest/schema.js';
import { InputError, UnavailableError } from '../support/errors.js';
import { Scratch } from '../support/scratch.js';
import { shaderModelOf, type Version } from '../dxc/version.js';
import { Cache } from '../fetch/cache.js';
import { Refusal } from '../fetch/faults.js';
import { HttpClient } from '../fetch/http/client.js';
import { githubRefusalFor } from '../fetch/http/status.js';
import { withProgress, type StoreHooks } from '../fetch/progress.js';
import type { Settings } from '../fetch/settings.js';
import { GithubApi, type PublishedAsset, type PublishedRelease } from './github-api.js';
import { chooseAssets, measure, type Measured } from './measure.js';

export interface PinChoices {
  validatorVersion?: Version;
  shaderModel?: Version;
  asset?: string[];
}

function isPinned(manifest: Manifest, tag: string): boolean {
  return manifest.releases.some(({ name }) => name === withoutV(tag));
}

/** Adds releases to a manifest from GitHub, and notices those that it lacks. */
export class Pinner {
  private readonly http: HttpClient;
  private readonly api: GithubApi;

  constructor(
    private readonly manifest: Manifest,
    private readonly settings: Settings,
    private readonly hooks: StoreHooks,
  ) {
    if (settings.offline) throw new InputError('pin needs GitHub, and BACKCOMPAT_OFFLINE is set.', 'Unset it.');
    this.http = new HttpClient(settings.silenceMilliseconds, hooks.signal);
    this.api = new GithubApi(this.http, settings.githubApiUrl);
  }

  /** Gives what was written, or nothing when the tag is pinned already. */
  async pin(given: string, choices: PinChoices): Promise<NewRelease | undefined> {
    const tag = `v${withoutV(given)}`;
    if (!TAG.test(tag)) throw new InputError(`"${given}" is not a release tag.`, 'Write it like v1.8.2505.1.');
    if (isPinned(this.manifest, tag)) return undefined;
    checkEditable(this.manifest.file);
    const published = await this.api.release(tag);
    const validatorVersion = choices.validatorVersion ?? numbersOf(tag).split('.').slice(0, 2).join('.');
    const release: NewRelease = {
      tag,
      preview: published.prerelease || undefined,
      validatorVersion,
      shaderModel: choices.shaderModel ?? shaderModelOf(validatorVersion),
      assets: {},
      files: {},
    };
    for (const [platform, candidate] of chooseAssets(published, choices.asset ?? [])) {
      const { asset, files } = await this.download(candidate, platform);
      release.assets[platform] = asset;
      release.files = { ...release.files, ...files };
    }
    const cache = new Cache(this.settings.cache, this.hooks.signal);
    await cache.withLock('pin', () => addRelease(this.manifest.file, release));
    return release;
  }

  /** The published tags that the manifest lacks, oldest first, leaving out those that it has clearly passed over. */
  async unpinned(): Promise<string[]> {
    const { manifest } = this;
    const published = (await this.api.releases()).filter(({ draft }) => !draft);
    const stable = manifest.releases.filter(({ preview }) => !preview);
    const dateOf = (release: PublishedRelease): string => release.published_at ?? '';
    const pinned = published.filter(({ tag_name }) => isPinned(manifest, tag_name));
    const isNews = (release: PublishedRelease): boolean => {
      if (!TAG.test(release.tag_name)) return pinned.every((other) => dateOf(other) < dateOf(release));
      const floor = release.prerelease ? stable.at(-1) : stable[0];
      return !floor || compareReleaseNames(release.tag_name, floor.name) > 0;
    };
    return published
      .filter((release) => !pinned.includes(release) && !manifest.ignoredTags.includes(release.tag_name))
      .filter(isNews)
      .map(({ tag_name }) => tag_name)
      .sort((left, right) => left.localeCompare(right, 'en', { numeric: true }));
  }

  private async download(asset: PublishedAsset, platform: Platform): Promise<Measured> {
    const scratch = new Scratch();
    try {
      const archive = path.join(scratch.folder, 'archive');
      return await withProgress(this.hooks, asset.name, 'github', async (report) => {
        await this.http.download(new URL(asset.browser_download_url), archive, {
          report,
          refusalFor: githubRefusalFor,
        });
        return measure(archive, asset, platform, this.hooks.signal);
      });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      throw new UnavailableError(
        `Cannot pin ${asset.name}: ${error.message}.`,
        'The manifest is unchanged. Try again, or choose other archives with --asset.',
      );
    } finally {
      scratch.close();
    }
  }
}
