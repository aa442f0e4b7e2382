import path from 'node:path';
import { DEFAULT_CONFIG, applyLocalConfig } from '../../lit/config/local-config.js';
import { SCRATCH_PLACEHOLDER } from '../../lit/list-commands.js';
import { UserError } from '../../support/errors.js';
import { isFile } from '../../support/files.js';
import { linesOf, textOrFault } from '../corpus.js';
import { checksForErrors } from './expectations.js';

/** The words of one command that compiles or links, after the name of the program. */
export interface TestCommand {
  line: number;
  args: string[];
  cwd?: string;
  /** `alias` is a suite's own name for the compiler, such as `%dxc_target`. */
  program: 'dxc' | 'dxl' | 'alias';
  expectsErrors: boolean;
}

const RUN_LINE = /^[\s;/]*RUN:(.*)/;
const COMPILE = /^\s*%dx([cl])\s/i;
/** TAEF's own commands, and a `;` inside a word, which lit would take for the end of a command. */
const ONLY_TAEF = /%(?:dxilver|FileCheck|D3DReflect|b)\b|\|\s*XFail\b|^[^"']*\w;[\w\\]/i;
const ONLY_LIT = /\\\s*$|&&|%if\b|%[ST]\b|%\/[st]\b|(?:^|\|)\s*(?:not|env|dxc) |\s>/;

/** Only the suffixes matter here, so a config with Python that cannot be read is read again without its other lines. */
function hasNoSuffixes(file: string, text: string): boolean {
  for (const tried of [text, ...(text.match(/^config\.suffixes.*/gm) ?? [])]) {
    try {
      return applyLocalConfig(DEFAULT_CONFIG, file, tried).suffixes.length === 0;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
    }
  }
  return false;
}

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
        (typeof text === 'string' && hasNoSuffixes(config, text)) ||
        (parent !== folder && this.isHiddenFromLit(parent));
      this.hiddenFolders.set(folder, isHidden);
    }
    return isHidden;
  }
}

/** TAEF has no shell: a line is commands between `|`, split at spaces, with quotes, `;` and `\` literal. */
export function taefCommands(file: string, script: string, text: string): TestCommand[] {
  // Words are split first, so that a space in the path stays inside its word.
  const substitute = (word: string): string =>
    word.includes('%') ? word.replace(/%[stb]/g, (mark) => (mark === '%s' ? file : SCRATCH_PLACEHOLDER)) : word;
  const commands: TestCommand[] = [];
  for (const [index, written] of linesOf(script).entries()) {
    for (const part of RUN_LINE.exec(written)?.[1]?.split('|') ?? []) {
      const letter = COMPILE.exec(part)?.[1]?.toLowerCase();
      if (!letter) continue;
      const words = part.trim().split(/\s+/).slice(1);
      // TAEF wants the test's own file on every command, also on a link, which does not read it.
      const args = words.filter((word) => word !== '2>&1' && (letter === 'c' || word !== '%s')).map(substitute);
      commands.push({
        line: index + 1,
        args,
        program: letter === 'c' ? 'dxc' : 'dxl',
        expectsErrors: checksForErrors(written, text),
      });
    }
  }
  return commands;
}
