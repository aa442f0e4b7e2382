import path from 'node:path';
import { SCRATCH_PLACEHOLDER } from '../../lit/list-commands.js';
import { isFile } from '../../support/files.js';
import { linesOf, textOrFault } from '../corpus.js';

/** The words of one `%dxc` command, after the name of the compiler. */
export interface TestCommand {
  line: number;
  args: string[];
  cwd?: string;
}

const RUN_LINE = /^[\s;/]*RUN:(.*)/;
const COMPILE = /^\s*%dxc\s/i;
/** TAEF's own commands, and a `;` inside a word, which lit would take for the end of a command. */
const ONLY_TAEF = /%(?:dxilver|FileCheck|D3DReflect|b)\b|\|\s*XFail\b|^[^"']*\w;[\w\\]/i;
const ONLY_LIT = /\\\s*$|&&|%if\b|%[ST]\b|%\/[st]\b|(?:^|\|)\s*(?:not|env|dxc) |\s>/;
const HIDES_FILES = /^config\.suffixes\s*=\s*\[\s*\]/m;

/** DXC keeps lit away from its TAEF tests with a lit.local.cfg that empties the list of suffixes. */
export class Dialects {
  private readonly hiddenFolders = new Map<string, boolean>();

  /** The lines decide as well, since tests are also copied out of their tree. */
  isTaef(file: string, text: string): boolean {
    const commands = (text.match(/RUN:.*/g) ?? []).map((line) => line.slice('RUN:'.length));
    if (commands.some((command) => ONLY_LIT.test(command))) return false;
    return this.isHiddenFromLit(path.dirname(file)) || commands.some((command) => ONLY_TAEF.test(command));
  }

  private isHiddenFromLit(folder: string): boolean {
    let isHidden = this.hiddenFolders.get(folder);
    if (isHidden === undefined) {
      const config = path.join(folder, 'lit.local.cfg');
      const text = isFile(config) && textOrFault(config);
      const parent = path.dirname(folder);
      isHidden =
        (typeof text === 'string' && HIDES_FILES.test(text)) || (parent !== folder && this.isHiddenFromLit(parent));
      this.hiddenFolders.set(folder, isHidden);
    }
    return isHidden;
  }
}

/** TAEF has no shell: a line is commands between `|`, split at spaces, with quotes, `;` and `\` literal. */
export function taefCommands(file: string, text: string): TestCommand[] {
  // Words are split first, so that a space in the path stays inside its word.
  const substitute = (word: string): string =>
    word.includes('%') ? word.replace(/%[stb]/g, (mark) => (mark === '%s' ? file : SCRATCH_PLACEHOLDER)) : word;
  const commands: TestCommand[] = [];
  for (const [index, written] of linesOf(text).entries()) {
    for (const part of RUN_LINE.exec(written)?.[1]?.split('|') ?? []) {
      if (!COMPILE.test(part)) continue;
      const words = part.trim().split(/\s+/).slice(1);
      commands.push({ line: index + 1, args: words.filter((word) => word !== '2>&1').map(substitute) });
    }
  }
  return commands;
}
