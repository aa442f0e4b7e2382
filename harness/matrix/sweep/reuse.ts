import { mkdirSync, readFileSync, readdirSync, rmSync, statSync, utimesSync } from 'node:fs';
import path from 'node:path';
import type { Dependency } from '../../host/protocol.js';
import { sha256, writeFileAtomically } from '../../support/files.js';
import { remember } from '../../support/once.js';
import { packageVersion } from '../../support/package.js';
import type { Pair } from '../../toolchain/pair.js';
import type { MatrixSession } from '../session.js';
import type { CellResult } from '../workload.js';

/** Shaders share most of their includes, so an entry holds places in one list of them. */
interface SavedSweep {
  dependencies: Dependency[];
  entries: Record<string, [verdict: CellResult, dependencies: number[]]>;
}

/** Raise this when a verdict's meaning changes. Files of another version are then never opened, and age out. */
const REUSE_VERSION = 2;
const KEPT_MILLISECONDS = 30 * 24 * 60 * 60 * 1000;

function readSaved(file: string): SavedSweep {
  try {
    const [digest, json = ''] = readFileSync(file, 'utf8').split('\n');
    if (digest === sha256(json)) return JSON.parse(json) as SavedSweep;
  } catch {
    // Nothing is lost: the shaders are compiled again.
  }
  return { dependencies: [], entries: {} };
}

/** The earlier verdicts of one pair on one set of paths. */
class PairMemory {
  private readonly saved: SavedSweep;
  private readonly places = new Map<string, number>();
  private hasChanged = false;

  constructor(
    private readonly file: string,
    private readonly session: MatrixSession,
  ) {
    this.saved = readSaved(file);
    this.saved.dependencies.forEach((dependency, place) => this.places.set(dependency.join('\0'), place));
  }

  recall(key: string): CellResult | undefined {
    const [verdict, places = []] = this.saved.entries[key] ?? [];
    const isCurrent = (place: number): boolean => {
      const [file, hash] = this.saved.dependencies[place] ?? [];
      return file !== undefined && this.session.fileHashes.of(file) === hash;
    };
    if (!verdict || !places.every(isCurrent)) return undefined;
    this.session.inputs.add(places.map((place) => this.saved.dependencies[place] ?? ['', null]));
    return { reused: true, ...verdict };
  }

  keep(key: string, verdict: CellResult, dependencies: readonly Dependency[]): void {
    const placeOf = (dependency: Dependency): number =>
      remember(this.places, dependency.join('\0'), () => this.saved.dependencies.push(dependency) - 1);
    this.saved.entries[key] = [verdict, dependencies.map(placeOf)];
    this.hasChanged = true;
  }

  forget(key: string): void {
    this.hasChanged ||= key in this.saved.entries;
    delete this.saved.entries[key];
  }

  /** Shaders that are gone, and the files that only they read, are left out. */
  async save(liveKeys: () => ReadonlySet<string>): Promise<void> {
    if (!this.hasChanged) return utimesSync(this.file, new Date(), new Date());
    const live = liveKeys();
    const compact: SavedSweep = { dependencies: [], entries: {} };
    const moved = new Map<number, number>();
    const move = (place: number): number =>
      remember(moved, place, () => compact.dependencies.push(this.saved.dependencies[place] ?? ['', '']) - 1);
    for (const [key, [verdict, places]] of Object.entries(this.saved.entries)) {
      if (live.has(key)) compact.entries[key] = [verdict, places.map(move)];
    }
    const json = JSON.stringify(compact);
    mkdirSync(path.dirname(this.file), { recursive: true });
    await writeFileAtomically(this.file, `${sha256(json)}\n${json}`);
  }
}

/** Verdicts kept in the cache, valid while the source, its includes, the arguments and both binaries are unchanged. */
export class ReuseStore {
  private readonly folder: string;
  private readonly memories = new Map<Pair, PairMemory>();

  constructor(
    cacheFolder: string,
    /** What tells this sweep from others: its paths, and whatever else changes its results. */
    private readonly identity: readonly string[],
    private readonly session: MatrixSession,
  ) {
    this.folder = path.join(cacheFolder, 'sweeps');
  }

  of(pair: Pair): PairMemory {
    return remember(this.memories, pair, () => {
      const { compiler, validator, connection } = pair;
      const binaries = [compiler.executableFile, compiler.libraryFile, validator?.stored].map((file) => file?.sha256);
      const how = [REUSE_VERSION, packageVersion(), compiler.engine, connection.route?.name, pair.ceilings];
      const name = sha256(JSON.stringify([how, binaries, this.identity])).slice(0, 32);
      return new PairMemory(path.join(this.folder, name), this.session);
    });
  }

  /** A cache that is full or read-only costs only the next sweep's speed. */
  async save(liveKeys: () => ReadonlySet<string>): Promise<void> {
    await Promise.allSettled([...this.memories.values()].map((memory) => memory.save(liveKeys)));
    try {
      for (const file of readdirSync(this.folder).map((name) => path.join(this.folder, name))) {
        if (Date.now() - statSync(file).mtimeMs > KEPT_MILLISECONDS) rmSync(file);
      }
    } catch {
      // Another sweep is tidying too, or there is nothing to tidy.
    }
  }
}
