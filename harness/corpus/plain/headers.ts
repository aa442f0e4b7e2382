import path from 'node:path';
import { once, remember } from '../../support/once.js';
import { portablePath } from '../build-settings.js';
import { textOrFault, type FoundFile } from '../corpus.js';
import type { Entry } from './entries.js';
import { tokensOf, withoutComments } from './preprocessor/lexer.js';
import type { Project } from './project.js';

const INCLUDE = /^[ \t]*#[ \t]*include[ \t]*["<]([^">\n]+)/gm;
const DEFINE = /^[ \t]*#[ \t]*define[ \t]+(\w+)/gm;
const SIGN_OF_LIBRARY = /^(?:export|shader)$/i;

function codeOfFile(file: string): string {
  const text = textOrFault(file);
  return typeof text === 'string' ? withoutComments(text) : '';
}

/** Which files include a header. The text is asked, since the sources of tests and configs are never preprocessed. */
export class Includers {
  /** By the included file or, where that depends on the include folders, by its base name in lower case. */
  private readonly index = once(() => {
    const index = new Map<string, string[]>();
    for (const file of this.sources) {
      for (const [, written = ''] of codeOfFile(file).matchAll(INCLUDE)) {
        const spelling = portablePath(written);
        const key = this.project.find(path.dirname(file), spelling) ?? path.posix.basename(spelling).toLowerCase();
        remember(index, key, () => []).push(file);
      }
    }
    return index;
  });

  constructor(
    private readonly project: Project,
    private readonly sources: readonly string[],
  ) {}

  of({ file }: FoundFile): string[] {
    const keys = [file, path.basename(file).toLowerCase()];
    return keys.flatMap((key) => this.index().get(key) ?? []).filter((other) => other !== file);
  }
}

/**
 * The entry points for which an included header is worth a compile by itself. One that comes from a further header is
 * that header's, and code that uses a macro which only an includer defines is whole only inside the includer.
 */
export function standaloneEntries(text: string, entries: readonly Entry[], includers: readonly string[]): Entry[] {
  const words = new Set(tokensOf(withoutComments(text)));
  const holdsLibrary = [...words].some((word) => SIGN_OF_LIBRARY.test(word));
  const macros = new Set(includers.flatMap((file) => [...codeOfFile(file).matchAll(DEFINE)].map(([, name]) => name)));
  // An includer may rename an entry point, in order to call it.
  for (const { name } of entries) macros.delete(name);
  return entries.filter(
    ({ name, view }) =>
      (name === undefined ? holdsLibrary : words.has(name)) &&
      !view.stretches.some((stretch) => stretch.some((token) => macros.has(token))),
  );
}
