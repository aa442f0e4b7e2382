import path from 'node:path';
import type { SourceText } from '../../check/shader.js';
import { SCRATCH_PLACEHOLDER, type ListedCommand } from '../../lit/list-commands.js';
import { isInside, withForwardSlashes } from '../../support/files.js';
import { textOrFault } from '../corpus.js';

/** One comment character or `//`, three dashes, and the name of the part that follows. */
const SEPARATOR = /^(?:.|\/\/)--- (.*)\r?\n?/m;

/** The files that a test's `split-file` commands would write. They are kept as text, and never written. */
export class SplitFiles {
  /** By their paths below the test's scratch folder. */
  private readonly parts = new Map<string, string>();
  private readonly folders: string[] = [];

  constructor(
    private readonly file: string,
    text: string,
    splits: readonly ListedCommand[],
  ) {
    for (const { words, cwd = SCRATCH_PLACEHOLDER } of splits) {
      const [input, folder] = words.slice(1).flatMap((word) => (word.startsWith('-') ? [] : path.resolve(cwd, word)));
      const whole = input === file ? text : textOrFault(input ?? '');
      if (folder === undefined || typeof whole !== 'string') continue;
      this.folders.push(folder);
      const [, ...pieces] = whole.split(SEPARATOR);
      for (let at = 0; at < pieces.length; at += 2)
        this.parts.set(path.resolve(folder, pieces[at]?.trim() ?? ''), pieces[at + 1] ?? '');
    }
  }

  /** A part is shown as lying within its test: `blur.test/source.hlsl`. Any other path stays as it is. */
  shown(file: string): string {
    const folder = this.folders.find((one) => isInside(one, file));
    return folder === undefined ? file : path.join(this.file, path.relative(folder, file));
  }

  sourceAt(file: string): SourceText | undefined {
    const text = this.parts.get(file);
    if (text === undefined) return undefined;
    if (!text.includes('include')) return { name: this.shown(file), text };
    const includes = [...this.parts]
      .filter(([other]) => other !== file)
      .map(([other, content]) => [withForwardSlashes(path.relative(path.dirname(file), other)), content] as const);
    return { name: this.shown(file), text, includes: Object.fromEntries(includes) };
  }
}
