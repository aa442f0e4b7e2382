import path from 'node:path';
import type { SourceText } from '../../check/shader.js';
import { portablePath } from '../build-settings.js';
import { LONGEST_PATH } from '../disk.js';
import { piecesOf } from './preprocessor/lexer.js';
import type { Include, Includer, LexedFile } from './preprocessor/preprocess.js';
import type { Project } from './project.js';

/** Past these the source belongs to a tree that is not here, and searching for more is wasted. */
const MOST_MISSING = 32;

/** Looks for one source's includes where DXC does, and then in the rest of the project. */
export class IncludeSearch implements Includer {
  /** The include folders that the command lacks and the project plainly has. */
  readonly added: string[] = [];
  /** Folders that would supply an include, though they may be the wrong ones. */
  readonly suggested: string[] = [];
  /** The includes that the compiler will not find, as written. */
  readonly missing: string[] = [];
  private readonly sourceFolder: string;

  constructor(
    private readonly project: Project,
    private readonly folders: readonly string[],
    private readonly source: SourceText,
  ) {
    this.sourceFolder = path.dirname(path.resolve(source.name));
  }

  has(include: Include): boolean {
    return this.find(include) !== undefined;
  }

  open(include: Include): LexedFile | undefined {
    const text = this.source.includes?.[path.posix.normalize(portablePath(include.spelling))];
    if (typeof text === 'string')
      return { file: path.resolve(this.sourceFolder, include.spelling), pieces: piecesOf(text) };
    const file = this.find(include) ?? this.findElsewhere(include);
    return file === undefined ? undefined : this.project.read(file);
  }

  private find({ spelling, isAngled, from }: Include): string | undefined {
    if (spelling.length > LONGEST_PATH) return undefined;
    const beside = isAngled ? [] : from.map((file) => path.dirname(file));
    for (const folder of [...beside, ...this.folders, ...this.added, ...this.suggested]) {
      const file = this.project.find(folder, portablePath(spelling));
      if (file !== undefined) return file;
    }
    return undefined;
  }

  private findElsewhere(include: Include): string | undefined {
    const spelling = portablePath(include.spelling);
    const isHopeless = spelling.length > LONGEST_PATH || this.missing.length >= MOST_MISSING;
    const supplier = isHopeless ? undefined : this.project.supplierOf(spelling, this.sourceFolder);
    if (!supplier?.isPlain) this.missing.push(include.spelling);
    if (!supplier) return undefined;
    (supplier.isPlain && this.suggested.length === 0 ? this.added : this.suggested).push(supplier.folder);
    return this.find(include);
  }
}
