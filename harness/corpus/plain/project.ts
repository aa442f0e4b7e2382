import { existsSync } from 'node:fs';
import path from 'node:path';
import type { SourceText } from '../../check/shader.js';
import { isFile } from '../../support/files.js';
import { remember } from '../../support/once.js';
import { textOrFault } from '../corpus.js';
import { Disk, sharedStart } from '../disk.js';
import type { SweepOptions } from '../shader.js';
import { piecesOf } from './preprocessor/lexer.js';
import type { LexedFile } from './preprocessor/preprocess.js';

/** An include folder that would supply a file. */
export interface Supplier {
  folder: string;
  /** It is among the swept paths, and no other folder has as good a claim. */
  isPlain: boolean;
}

const NEIGHBOUR_LEVELS = 3;
const SOURCES_KEPT = 16;

/** The files that the sources of one sweep can include. Each is looked for and read once. */
export class Project {
  private readonly places = new Map<string, string | undefined>();
  private readonly lexed = new Map<string, LexedFile>();
  private readonly latestSources = new Map<string, LexedFile & { text: string }>();
  private readonly suppliers = new Map<string, Supplier | undefined>();
  private readonly disk: Disk;

  constructor(files: readonly string[]) {
    this.disk = new Disk(files);
  }

  /** Case is ignored as on Windows, so that every machine finds the same entry points. */
  find(folder: string, spelling: string): string | undefined {
    return remember(this.places, `${folder}\0${spelling}`, () => this.disk.findFile(path.resolve(folder, spelling)));
  }

  /** A file that cannot be read counts as empty: the compiler will name the fault. */
  read(file: string): LexedFile {
    return remember(this.lexed, file, () => {
      const text = textOrFault(file);
      return { file, pieces: typeof text === 'string' ? piecesOf(text) : [] };
    });
  }

  /** A build compiles one source many times in a row. Most sources are read once, so only the latest are kept. */
  lexSource({ name, text }: SourceText): LexedFile {
    const earlier = this.latestSources.get(name);
    if (earlier?.text === text) return earlier;
    if (this.latestSources.size >= SOURCES_KEPT) this.latestSources.clear();
    const lexed = { file: path.resolve(name), pieces: piecesOf(text), text };
    this.latestSources.set(name, lexed);
    return lexed;
  }

  /** By a source that has been preprocessed. */
  isIncluded(file: string): boolean {
    return this.lexed.has(file);
  }

  /** For an include that a source in `folder` does not find. */
  supplierOf(spelling: string, folder: string): Supplier | undefined {
    if (path.isAbsolute(spelling)) return undefined;
    const find = (): Supplier | undefined => this.sweptSupplier(spelling, folder) ?? this.neighbour(spelling, folder);
    return remember(this.suppliers, `${folder}\0${spelling}`, find);
  }

  private sweptSupplier(spelling: string, from: string): Supplier | undefined {
    const ending = path.sep + path.normalize(spelling).toLowerCase();
    const candidates = this.disk
      .sweptNamed(path.basename(ending))
      .filter((file) => file.toLowerCase().endsWith(ending))
      .map((file) => ({
        file,
        folder: file.slice(0, -ending.length),
        closeness: sharedStart(from, path.dirname(file)),
      }))
      .sort((left, right) => right.closeness - left.closeness);
    const [best] = candidates;
    if (!best) return undefined;
    const rivals = candidates.slice(1).filter(({ closeness }) => closeness === best.closeness);
    return { folder: best.folder, isPlain: rivals.every(({ file }) => textOrFault(file) === textOrFault(best.file)) };
  }

  /** What lies outside the swept paths differs between machines, so it is only ever suggested. */
  private neighbour(spelling: string, from: string): Supplier | undefined {
    let above = from;
    for (let level = 0; level <= NEIGHBOUR_LEVELS; level++, above = path.dirname(above)) {
      const folders = [above, ...this.disk.entriesOf(above).map(({ name }) => path.join(above, name))];
      const folder = folders.find((candidate) => isFile(path.join(candidate, spelling)));
      if (folder !== undefined) return { folder, isPlain: false };
      if (existsSync(path.join(above, '.git'))) break;
    }
    return undefined;
  }
}

const projects = new WeakMap<object, Project>();

export function projectOf(options: SweepOptions): Project {
  const project = projects.get(options.files ?? options) ?? new Project(options.files ?? []);
  projects.set(options.files ?? options, project);
  return project;
}
