import path from 'node:path';
import {
  FILE_NAMES,
  PLATFORMS,
  SHIPPED_MANIFEST,
  loadManifest,
  releaseWithFile,
  type Manifest,
  type PinnedCompiler,
  type Platform,
  type Release,
} from '../manifest/manifest.js';
import { UnavailableError } from '../support/errors.js';
import { Cache, type Entry } from './cache.js';
import type { CiBuilds, CiCompiler } from './ci/builds.js';
import type { CiRef } from './ci/ref.js';
import type { Imported } from './import.js';
import { compilerItem, entryNames, placeOf, platformName, runtimeItem, validatorItem, type Item } from './items.js';
import type { StoreHooks } from './progress.js';
import { resolveSettings, type Settings, type SourceFlags } from './settings.js';
import type { Supplier } from './supplier.js';

export type { Progress, StoreHooks } from './progress.js';
export type { SourceFlags } from './settings.js';

export interface StoredFile {
  path: string;
  sha256: string;
  /** `github`, `mirror`, `import`, `ci` or `npm:<package>` */
  source: string;
}

export interface StoredCompiler {
  library: StoredFile;
  /** Only a release archive has one. dxv lies beside it, where the release has that. */
  executable?: StoredFile;
}

function storedFile(entry: Entry, item: Item, fileName: string): StoredFile | undefined {
  const place = placeOf(item, fileName);
  const file = entry.files[place];
  return file && { path: path.join(entry.folder, place), sha256: file.sha256, source: entry.source };
}

function notPinned({ owner, platform }: Item): UnavailableError {
  return new UnavailableError(
    `${owner} has no ${platformName(platform)} build.`,
    platform === 'linux' ? 'Install Wine, under which its Windows build runs.' : 'Choose another release.',
  );
}

/** Verified binaries: from the cache, or fetched into it. What cannot be had throws an UnavailableError. */
export class Store {
  readonly manifest: Manifest;
  readonly cacheFolder: string;
  private readonly cache: Cache;
  private supplier?: Promise<Supplier>;
  private ciBuilds?: Promise<CiBuilds>;

  constructor(
    private readonly settings: Settings,
    private readonly hooks: StoreHooks,
  ) {
    const manifest = loadManifest(settings.manifest);
    // A team's own manifest need not repeat what belongs to this version of the tool.
    this.manifest = { ...manifest, wineRuntime: manifest.wineRuntime ?? loadManifest().wineRuntime };
    this.cacheFolder = settings.cache;
    this.cache = new Cache(settings.cache, hooks.signal);
  }

  async validator(release: Release, platform: Platform): Promise<StoredFile> {
    return (await this.get(validatorItem(release, platform))).library;
  }

  compiler(pinned: PinnedCompiler, platform: Platform): Promise<StoredCompiler> {
    return this.get(compilerItem(pinned, platform));
  }

  /** A Windows build from DXC's own CI. No hash is pinned for it. */
  async ciCompiler(ref: CiRef): Promise<CiCompiler> {
    this.ciBuilds ??= import('./ci/builds.js').then(({ CiBuilds }) => new CiBuilds(this.settings, this.hooks));
    return (await this.ciBuilds).get(ref);
  }

  /** The paths of node.exe and of koffi's Windows binary. */
  async wineRuntime(): Promise<{ node: string; koffi: string }> {
    const runtime = this.manifest.wineRuntime;
    if (!runtime) throw new UnavailableError(`${SHIPPED_MANIFEST} has no wineRuntime.`, 'Install the tool again.');
    const pathOf = async (part: 'node' | 'koffi'): Promise<string> =>
      (await this.get(runtimeItem(part, runtime[part]))).library.path;
    const [node, koffi] = [pathOf('node'), pathOf('koffi')];
    // Neither download may outlive a failure of the other.
    await Promise.allSettled([node, koffi]);
    return { node: await node, koffi: await koffi };
  }

  /** The release whose validator, or compiler library, has this hash, by the manifest or by a verified archive in the cache. */
  identify(sha256: string, role: 'validator' | 'compiler' = 'validator'): Release | undefined {
    const names = PLATFORMS.map((platform) => FILE_NAMES[platform][role]);
    const wasUnpacked = (release: Release): boolean =>
      role === 'validator' &&
      PLATFORMS.flatMap((platform) => entryNames(validatorItem(release, platform)))
        .flatMap((name) => Object.values(this.cache.record(name)?.files ?? {}))
        .some((file) => file.sha256 === sha256);
    return releaseWithFile(this.manifest, sha256, names) ?? this.manifest.releases.find(wasUnpacked);
  }

  /** Runs `work` while no other caller, in any process, holds the lock of this name. */
  withLock<T>(name: string, work: () => Promise<T>): Promise<T> {
    return this.cache.withLock(`named-${name}`, work);
  }

  /**
   * A folder in the cache that `build` fills once; it is moved afterwards, so it must not refer to its own path.
   * `name` must stand for all of its content. A file that is changed, added or removed later has it rebuilt.
   */
  entry(name: string, build: (emptyFolder: string) => Promise<void>): Promise<string> {
    return this.cache.ensure(`staged-${name}`, 'local', build);
  }

  /** Caches whatever pinned binaries a file or folder holds. */
  async import(target: string): Promise<Imported[]> {
    const { importPath } = await import('./import.js');
    return importPath({ manifest: this.manifest, cache: this.cache, signal: this.hooks.signal }, target);
  }

  /** Looks at the cache alone. */
  async state(item: Item): Promise<'cached' | 'damaged' | 'absent' | 'none'> {
    const names = entryNames(item);
    if (names.length === 0) return 'none';
    if (await this.cached(item)) return 'cached';
    return names.some((name) => this.cache.has(name)) ? 'damaged' : 'absent';
  }

  private async cached(item: Item): Promise<Entry | undefined> {
    for (const name of entryNames(item)) {
      const entry = await this.cache.open(name);
      if (entry) return entry;
    }
    return undefined;
  }

  private async fetch(item: Item): Promise<Entry> {
    const { manifest, cache, settings, hooks } = this;
    // Loaded only now: a warm run needs no source, no archive reader and no npm.
    this.supplier ??= import('./supplier.js').then(
      ({ Supplier }) => new Supplier({ manifest, cache, signal: hooks.signal }, settings, hooks),
    );
    return (await this.supplier).supply(item, () => this.cached(item));
  }

  private async get(item: Item): Promise<StoredCompiler> {
    if (entryNames(item).length === 0) throw notPinned(item);
    const entry = (await this.cached(item)) ?? (await this.fetch(item));
    const library = storedFile(entry, item, item.fileName);
    if (!library) throw new UnavailableError(`${entry.folder} lacks ${item.fileName}.`, 'Delete that folder.');
    const executable = storedFile(entry, item, FILE_NAMES[item.platform].dxc);
    return executable ? { library, executable } : { library };
  }
}

export function openStore(flags: SourceFlags = {}, hooks: StoreHooks = {}): Store {
  return new Store(resolveSettings(flags), hooks);
}
