import path from 'node:path';
import { withForwardSlashes } from '../../support/files.js';
import { remember } from '../../support/once.js';
import { portablePath } from '../build-settings.js';

// A build's values are strings, which it joins, splits and expands again. Two kinds of text must come through all of
// that whole, so they are spelled in private-use characters, which are syntax in no language: a part whose value is
// not known, and the punctuation in a real path.
const UNKNOWN_START = '\ue000';
const UNKNOWN_END = '\ue001';
const UNKNOWN_BASE = 0xe100;
const PROTECTED_BASE = 0xe200;
const UNKNOWN = /\ue000[\ue100-\ue1ff]*\ue001/g;
/** A large build asks for the same few very often. */
const UNKNOWNS = new Map<string, string>();
const PUNCTUATION = /[\s"'`;%!$&()^*?[\]<>|,={}#@~]/g;

const shifted = (character: string, by: number): string => String.fromCharCode(character.charCodeAt(0) + by);

/** Stands for what only a run could tell. `spelling` is how the build writes it, such as `%SDK%`. */
export function unknown(spelling: string): string {
  if (UNKNOWNS.size > 10_000) UNKNOWNS.clear();
  return remember(UNKNOWNS, spelling.slice(0, 100), () => encoded(spelling.slice(0, 100)));
}

function encoded(spelling: string): string {
  const short = spelled(spelling).slice(0, 80);
  return (
    UNKNOWN_START + short.replace(/[^]/g, (one) => shifted(one < '\u0100' ? one : '?', UNKNOWN_BASE)) + UNKNOWN_END
  );
}

export function hasUnknown(text: string): boolean {
  return text.includes(UNKNOWN_START);
}

export function unknownsIn(text: string): string[] {
  return text.match(UNKNOWN) ?? [];
}

export function replaceUnknowns(text: string, replace: (part: string) => string): string {
  return hasUnknown(text) ? text.replace(UNKNOWN, replace) : text;
}

export function isWhollyUnknown(text: string): boolean {
  return hasUnknown(text) && text.replace(UNKNOWN, '') === '';
}

/** Keeps a text from being split, unquoted, matched as a pattern or expanded. */
export function protect(text: string): string {
  return text.replace(PUNCTUATION, (one) => (one < '\u0100' ? shifted(one, PROTECTED_BASE) : one));
}

export function unprotect(text: string): string {
  return text.replace(/[\ue200-\ue2ff]/g, (one) => shifted(one, -PROTECTED_BASE));
}

/** For people: each unknown part as the build writes it. */
export function spelled(text: string): string {
  return unprotect(text)
    .replace(/[\ue100-\ue1ff]/g, (one) => shifted(one, -UNKNOWN_BASE))
    .replace(/[\ue000\ue001]/g, '');
}

/** A real path, as a build's value. */
export function pathValue(file: string): string {
  return protect(withForwardSlashes(file));
}

/** Whether a path, with forward slashes, starts somewhere other than the working folder. */
export function isRooted(written: string): boolean {
  return /^(?:[/\ue000]|[A-Za-z]:)/.test(written);
}

/** A path value from a folder and what is written, either of which may be unknown, or of another machine. */
export function joinPaths(folder: string, written: string): string {
  const portable = portablePath(written);
  const joined = isRooted(portable) || folder === '' ? portable : `${portablePath(folder)}/${portable}`;
  // An unknown part may hold any number of folders, so `..` cannot undo it.
  const known = joined.lastIndexOf(UNKNOWN_END) + 1;
  const start = known > 0 ? joined.indexOf('/', known) + 1 : (/^\/\/(?=[^/])/.exec(joined)?.[0].length ?? 0);
  if (known > 0 && start === 0) return joined;
  const rest = joined.slice(start);
  return (joined.slice(0, start) + (rest && path.posix.normalize(rest))).replace(/(?<=[^/:])\/+$/, '');
}

/** The path on this machine that a rooted path value names, if it can name one. */
export function nativePath(value: string): string | undefined {
  const plain = unprotect(value);
  return hasUnknown(plain) || plain.includes('\0') || !path.isAbsolute(plain) ? undefined : path.resolve(plain);
}

export interface PathParts {
  /** With its last slash, if it has one. */
  folder: string;
  stem: string;
  extension: string;
  name: string;
}

export function partsOfPath(written: string): PathParts {
  const start = Math.max(written.lastIndexOf('/'), written.lastIndexOf('\\')) + 1;
  const name = written.slice(start);
  const dot = name.lastIndexOf('.');
  const stem = dot < 0 ? name : name.slice(0, dot);
  return { folder: written.slice(0, start), stem, extension: name.slice(stem.length), name };
}

export function folderOfPath(written: string): string {
  return partsOfPath(written.replace(/(?<=.)[\\/]$/, '')).folder.replace(/(?<=.)[\\/]$/, '');
}

/** The source of a regular expression for a pattern with `*`, `?` and `[a-z]`. */
export function wildcardSource(pattern: string): string {
  return pattern.replace(/\*+|\[[!^]?\w[\w-]*\]|[^\w]/g, (part) => {
    if (part.startsWith('*')) return '[^]*';
    if (part === '?') return '[^]';
    if (part.length > 1) return part.replace('[!', '[^');
    const plain = unprotect(part);
    const escape = (one: string): string => `\\u${one.charCodeAt(0).toString(16).padStart(4, '0')}`;
    return `[${escape(plain)}${escape(protect(plain))}]`;
  });
}

/** A user's regular expression. One that JavaScript cannot read matches nothing. */
export function patternOf(source: string, flags = ''): RegExp {
  try {
    return new RegExp(source, flags);
  } catch {
    return new RegExp('(?!)', flags);
  }
}

/** The source of a regular expression for exactly this text, whether or not a value has it protected. */
export function literalSource(text: string): string {
  return wildcardSource(protect(text));
}

/** A replacement for `text.replace`, from a user's text that refers to groups as `\1` or, with that mark, `$1`. */
export function withGroups(replacement: string, mark: '\\' | '$' = '\\'): (...match: string[]) => string {
  const reference = new RegExp(`\\${mark}(\\d)`, 'g');
  return (...match) => {
    // The groups are followed by the offset of the match.
    const groups = match.slice(
      0,
      match.findIndex((part) => typeof part === 'number'),
    );
    return replacement.replace(reference, (_, group: string) => groups[Number(group)] ?? '');
  };
}

export function matchesWildcard(text: string, pattern: string, flags = ''): boolean {
  return patternOf(`^${wildcardSource(pattern)}$`, flags).test(text);
}
