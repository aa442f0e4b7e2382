import { distance } from 'fastest-levenshtein';
import { DEFAULT_PREFIX, SUFFIXES } from './directives.js';

/** A word that stands where a directive would, and the rest of its line. */
export interface Candidate {
  word: string;
  rest: string;
}

const KNOWN_SUFFIX = new RegExp(`-(?:${SUFFIXES.join('|')})$`);
const JOINED_SUFFIXES = new RegExp(`^(?:-(?:${SUFFIXES.join('|')})){2,}$`);

export function withoutSuffix(word: string): string {
  return word.replace(KNOWN_SUFFIX, '');
}

function sortLetters(word: string): string {
  return [...word].sort().join('');
}

/** One letter added, lost or changed, or two swapped. */
function isSlipFor(written: string, meant: string): boolean {
  const edits = distance(written, meant);
  return edits <= 1 || (edits === 2 && sortLetters(written) === sortLetters(meant));
}

function suffixMeantBy(ending: string): string | undefined {
  const letters = /^[-_]*([A-Za-z]+)$/.exec(ending)?.[1]?.toUpperCase();
  if (letters === undefined) return /^[-_]+$/.test(ending) ? '' : undefined;
  const suffix = SUFFIXES.find((known) => isSlipFor(letters, known));
  return suffix && `-${suffix}`;
}

function ignored(written: string, meant: string): string {
  return `'${written}' is not a directive, so this line checks nothing. Did you mean '${meant}:'?`;
}

/** Prose after a bare prefix, as in `CHECK that it folds`, is a comment. */
function looksLikePattern(text: string): boolean {
  return /[%@!=]\S|= |\{\{|\[\[|\w\(|\w\.\w/.test(text) || /^\S+( \S+)?$/.test(text.trim());
}

function explainPunctuation({ word, rest }: Candidate, prefix: string): string | undefined {
  const modifier = /^\{LITERAL\}:/.exec(rest)?.[0];
  if (modifier) return `DXC's FileCheck has no {LITERAL}, so '${word}${modifier}' checks nothing`;
  if (/^[ \t]+:/.test(rest)) return ignored(`${word} :`, word);
  if (word === prefix) {
    const spaced = /^(?:[ \t]+-?|-)[ \t]*([A-Z]+)[ \t]*:/.exec(rest);
    const suffix = SUFFIXES.find((known) => known === spaced?.[1]);
    if (spaced && suffix) return ignored(word + spaced[0], `${prefix}-${suffix}`);
    // Other prefixes are often ordinary words, such as the name of a stage.
    if (!/^CHE?C?K/.test(prefix) || !looksLikePattern(rest)) return undefined;
  }
  if (/^(?:[ \t]+[A-Za-z,.']+){4}/.test(rest) && !looksLikePattern(rest)) return undefined;
  return /^;?[ \t]+\S|^[;%@!]/.test(rest) ? `'${word}' has no colon, so this line checks nothing` : undefined;
}

function explainEnding(word: string, prefix: string): string | undefined {
  const ending = word.slice(prefix.length);
  if (/^-(?:COUNT(?:-\d+)?|EMPTY)$/.test(ending) || JOINED_SUFFIXES.test(ending)) {
    return `DXC's FileCheck has no '${word}:', so this line checks nothing`;
  }
  const suffix = suffixMeantBy(ending);
  return suffix === undefined ? undefined : ignored(`${word}:`, prefix + suffix);
}

/** Another number, or a mark at either end (XCHECK, xHECK), makes another prefix or turns a check off on purpose. */
function isDeliberate(written: string, prefix: string): boolean {
  const isMarked = written.includes(prefix) && written.replace(/(.)\1/g, '$1') !== prefix;
  return isMarked || /^[xX_]/.test(written) || written.replace(/\D/g, '') !== prefix.replace(/\D/g, '');
}

function explainPrefix(word: string, prefix: string): string | undefined {
  const written = withoutSuffix(word);
  const opensSentence = /^.[a-z]*$/.test(word);
  if (opensSentence || prefix.length < DEFAULT_PREFIX.length || isDeliberate(written, prefix)) return undefined;
  // Prefixes such as CHECKVS and CHECKPS differ by one letter on purpose, so only the word CHECK itself may be off.
  const tail = prefix.startsWith(DEFAULT_PREFIX) ? prefix.slice(DEFAULT_PREFIX.length) : undefined;
  const capitals = written.toUpperCase();
  const isSlip =
    tail !== undefined &&
    written.endsWith(tail) &&
    isSlipFor(capitals.slice(0, written.length - tail.length), DEFAULT_PREFIX);
  if (!isSlip && capitals !== prefix.toUpperCase()) return undefined;
  return ignored(`${word}:`, prefix + word.slice(written.length));
}

/** Why a word that FileCheck passed over looks meant as a directive with this prefix. */
export function explainMisspelling(candidate: Candidate, prefix: string): string | undefined {
  const { word, rest } = candidate;
  if (withoutSuffix(word) === prefix || word === prefix) return explainPunctuation(candidate, prefix);
  if (!/^(?:\{LITERAL\})?[ \t]*:(?!:)/.test(rest)) return undefined;
  return (word.startsWith(prefix) ? explainEnding(word, prefix) : undefined) ?? explainPrefix(word, prefix);
}
