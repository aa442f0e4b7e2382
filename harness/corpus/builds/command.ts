import type { FoundFile } from '../corpus.js';
import type { Located, Setting } from '../shader.js';
import { hasUnknown, partsOfPath, spelled, unknownsIn } from './values.js';

export interface Site {
  /** Absolute. */
  file: string;
  line: number;
}

export type Program = 'dxc' | 'fxc' | 'dxl';

/** One start of a compiler that a build describes. Its words and folder are values: see values.ts. */
export interface BuildCommand extends Site {
  program: Program;
  words: string[];
  cwd: string;
  /** The file whose reading led here. */
  root: FoundFile;
  /** The outermost call that led here, if any did. */
  caller?: Site;
  /** The configuration, or the arguments and answers with which the build gets here. */
  conditions?: string[];
  /** The build gets here only with other answers than the usual ones. */
  isAlternative?: boolean;
  /** Where its stage and entry point were set, if that is not at its own site. */
  setAt?: Partial<Record<keyof NonNullable<Located['origin']>, Site>>;
  assumed?: string[];
  unstated?: Setting[];
  /** For a command that stands in its file as it is, with no variable: it is named after that file. */
  name?: string;
  /** The name for a command with variables, should they stay unknown. */
  nameIfUnknown?: string;
  /** The source with the same stem as an option file, for a command that names none. */
  neighbour?: string;
}

/** What helps with any build that cannot be followed. */
export const LOG_HINT = 'sweep a log of the build, or a list of its dxc commands';

export const siteKey = ({ file, line }: Site): string => `${line}:${file}`;

/** No file has a longer name, and the pattern below is slow on one. */
const LONGEST_NAME = 255;
const PROGRAM = /^@?(?:clang-)?(dxc|fxc|dxl)(?:[-_.]\w*\d[\w.-]*?)?(?:\.exe)?$/i;
const PROFILE_OPTION = /^[-/]T\s*(?:[vpghdcma]s|lib|rootsig)_/;
const FXC_PROFILE = /^(?:[-/]T)?[a-z]s_[1-5]_/;
const LAUNCHER = /^@?(?:call|&|exec|wine(?:64)?|env|time|command|nice|xcrun|start|cmd|s?ccache)(?:\.exe)?$/i;
const LAUNCHER_OPTION = /^(?:\w+=.*|\/(?:c|d|s|b|wait|min)|)$/is;

/** A command from its program on, without what only starts it, such as `wine` or `cmake -E env A=1`. */
export function withoutLaunchers(words: readonly string[]): string[] {
  let start = 0;
  for (; start < words.length; start++) {
    const word = words[start] ?? '';
    if (words[start + 1] === '-E' && words[start + 2] === 'env') start += 2;
    else if (!LAUNCHER.test(partsOfPath(word).name) && !LAUNCHER_OPTION.test(word)) break;
  }
  return words.slice(start);
}

/** `-I"a b"` and `"a b"`, as the program sees them once it has taken the quotes off. */
export function withoutQuotes(word: string): string {
  return word.replace(/^([-/]\w+)?"(.*)"$/, '$1$2');
}

export function programNamed(word: string): Program | undefined {
  const { name } = partsOfPath(word);
  return name.length > LONGEST_NAME ? undefined : (PROGRAM.exec(name)?.[1]?.toLowerCase() as Program | undefined);
}

/** The compiler that a command starts. One that a variable names is known by that name, or by the arguments. */
export function compilerCall(words: readonly string[]): Pick<BuildCommand, 'program' | 'words'> | undefined {
  const [first = '', ...rest] = words;
  const named = programNamed(first);
  if (named) return { program: named, words: rest };
  const { name } = partsOfPath(first);
  if (!hasUnknown(name)) return undefined;
  // A variable before the compiler holds a launcher, or nothing.
  const later = rest[0] !== undefined && (programNamed(rest[0]) ?? unknownsIn(rest[0])[0] === rest[0]);
  const launched = later && !/[df]xc/i.test(spelled(name)) ? compilerCall(rest.slice(0, 4096)) : undefined;
  if (launched) return launched;
  const hinted = /[df]xc/i.exec(spelled(name))?.[0].toLowerCase() as Program | undefined;
  const hasProfile = rest.some((word, index) => PROFILE_OPTION.test(word + (rest[index + 1] ?? '')));
  return hinted || (hasProfile && !/\.(?:py|js|pl)$/i.test(rest[0] ?? ''))
    ? { program: hinted ?? (rest.some((word) => FXC_PROFILE.test(word)) ? 'fxc' : 'dxc'), words: rest }
    : undefined;
}
