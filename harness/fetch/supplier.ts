import pLimit from 'p-limit';
import { UnavailableError } from '../support/errors.js';
import { once } from '../support/once.js';
import { PACKAGE_NAME } from '../support/package.js';
import type { Entry } from './cache.js';
import { Refusal } from './faults.js';
import { assetUrl, showUrl } from './http/url.js';
import type { InstallContext } from './install.js';
import { describeItem, entryNames, fileHashes, type Item } from './items.js';
import type { Step, StoreHooks } from './progress.js';
import type { Settings, SourceName } from './settings.js';
import { github } from './sources/github.js';
import { mirror } from './sources/mirror.js';
import { npm } from './sources/npm.js';
import type { Offer, Source, SourceContext } from './sources/source.js';

const SOURCES: Record<SourceName, Source> = { mirror, github, npm };
const DOWNLOADS_AT_ONCE = 4;

function remedyFor(item: Item, settings: Settings): string {
  const asset = item.release?.assets[item.platform];
  if (!item.release || !asset) {
    const download = item.npm ? `Run "npm pack ${item.npm.package}" where npm works` : `Get its ${item.fileName}`;
    return `${download}, then: ${PACKAGE_NAME} import <that file>`;
  }
  const url = showUrl(assetUrl(settings.githubUrl, item.release.tag, asset.name));
  const loose = fileHashes(item).length > 0 ? ` (its x64 ${item.fileName} alone will do)` : '';
  return (
    `Download ${url} and run "${PACKAGE_NAME} import ${asset.name}"${loose}, ` +
    `or give --mirror a URL or folder that holds ${item.release.tag}/${asset.name}.`
  );
}

/** Asks the sources in turn for what the cache lacks. */
export class Supplier {
  private readonly context: SourceContext;
  private readonly downloads = pLimit(DOWNLOADS_AT_ONCE);
  /** A download that failed is not tried again for the next item in it. */
  private readonly refusals = new Map<string, string>();

  constructor(
    context: InstallContext,
    settings: Settings,
    private readonly hooks: StoreHooks,
  ) {
    const http = once(async () => {
      const { HttpClient } = await import('./http/client.js');
      return new HttpClient(settings.silenceMilliseconds, hooks.signal);
    });
    this.context = { ...context, settings, http };
  }

  /** `cached` looks the item up; another run may have fetched it while this one waited for the lock. */
  async supply(item: Item, cached: () => Promise<Entry | undefined>): Promise<Entry> {
    const { cache, settings } = this.context;
    const answers = entryNames(item).some((name) => cache.has(name)) ? ['cache: its copy is damaged'] : [];
    // The runtime is a part of this tool, not a binary under test, so --sources does not govern it.
    const allowed: SourceName[] = item.role === 'runtime' ? ['npm'] : settings.sources;
    for (const name of new Set([...allowed, 'github', 'npm'] as const)) {
      const offer = SOURCES[name](item, this.context);
      if (!offer) {
        if (allowed.includes(name)) answers.push(`${name}: has no copy`);
      } else if (!allowed.includes(name)) {
        answers.push(`${name}: left out by --sources`);
      } else if (offer.needsNetwork && settings.offline) {
        answers.push(`${name}: not asked when --offline`);
      } else {
        const outcome = await this.accept(name, offer, item, cached);
        if (typeof outcome !== 'string') return outcome;
        answers.push(`${name}: ${outcome}`);
      }
    }
    throw new UnavailableError(`Cannot get ${describeItem(item)}. ${answers.join('; ')}.`, remedyFor(item, settings));
  }

  private accept(
    source: SourceName,
    offer: Offer,
    item: Item,
    cached: () => Promise<Entry | undefined>,
  ): Promise<Entry | string> {
    const { cache, signal } = this.context;
    const label = item.role === 'runtime' ? offer.label : `${item.owner} (${offer.label})`;
    const report = (step: Step): void => this.hooks.onProgress?.({ label, ...step });
    const key = `${source} ${label}`;
    const download = async (scratch: string): Promise<Entry | string> => {
      signal?.throwIfAborted();
      report({ kind: 'started', from: source });
      let entry: Entry | undefined;
      try {
        await offer.deliver(scratch, report);
        entry = await cached();
        return entry ?? `${offer.label} holds no x64 ${item.fileName}`;
      } catch (error) {
        signal?.throwIfAborted();
        if (!(error instanceof Refusal)) throw error;
        this.refusals.set(key, error.message);
        return error.message;
      } finally {
        report({ kind: entry ? 'finished' : 'failed' });
      }
    };
    return cache.withLock(
      `download-${item.owner}-${item.platform}`,
      async () => (await cached()) ?? this.refusals.get(key) ?? this.downloads(() => cache.withScratch(download)),
      () => report({ kind: 'waiting', reason: 'waiting for another download of it' }),
    );
  }
}
