import { hasUnknown, replaceUnknowns, spelled, unknownsIn, unprotect } from './values.js';

/** One answer, other than the usual one, to what a build asks of its arguments or its machine. */
export type Assumption =
  | { kind: 'value'; of: string; value: string }
  | { kind: 'set'; of: string }
  /** `of` is the place of a condition, or the name of an option. */
  | { kind: 'opposite'; of: string; phrase: string };

export function phraseOf(assumption: Assumption): string {
  if (assumption.kind === 'opposite') return assumption.phrase;
  return spelled(assumption.kind === 'set' ? `${assumption.of} set` : `${assumption.of}=${assumption.value}`);
}

/**
 * Decides the conditions of one reading of a build. What nothing sets is usually empty, as when the build is started
 * with no arguments on a new machine. Each other answer that would take another branch is noted, for another reading.
 */
export class Assumptions {
  readonly alternatives = new Map<string, Assumption>();
  /** False within a condition whose branches have nothing to do with shaders. */
  isCurious = true;
  private readonly values = new Map<string, string>();
  /** Those that this reading has found to be empty. They stay unknown in values, so that later conditions can ask too. */
  private readonly empty = new Set<string>();
  private readonly set = new Set<string>();
  private readonly opposites = new Set<string>();

  constructor(readonly given: readonly Assumption[]) {
    for (const assumption of given) {
      if (assumption.kind === 'value') this.values.set(assumption.of, assumption.value);
      else (assumption.kind === 'set' ? this.set : this.opposites).add(assumption.of);
    }
  }

  /** The text, with what has been assumed of its unknown parts. */
  apply(text: string): string {
    return replaceUnknowns(text, (part) => this.values.get(part) ?? part);
  }

  /** The text as a command gets it: without the parts that conditions took to be empty. */
  settle(text: string): string {
    return replaceUnknowns(this.apply(text), (part) => (this.empty.has(part) ? '' : part));
  }

  isEmpty(text: string): boolean {
    return this.equals(text, '');
  }

  equals(leftText: string, rightText: string, ignoresCase = false): boolean {
    const fold = (text: string): string => (ignoresCase ? unprotect(text).toLowerCase() : unprotect(text));
    const [left, right] = [this.apply(leftText), this.apply(rightText)];
    if (fold(left) === fold(right)) return true;
    if (!hasUnknown(left) && !hasUnknown(right)) return false;
    const isOpen = this.offerSolution(left, right) || this.offerSolution(right, left);
    if (isOpen) for (const part of unknownsIn(left + right)) if (!this.set.has(part)) this.empty.add(part);
    return fold(this.settle(left)) === fold(this.settle(right));
  }

  /** For a condition that no value decides, such as whether a tool is installed. */
  holds(of: string, usually: boolean, phrase: string): boolean {
    if (this.opposites.has(of)) return !usually;
    this.offer({ kind: 'opposite', of, phrase });
    return usually;
  }

  /** Whether some value of the one unknown part of `open` makes it `closed`. */
  private offerSolution(open: string, closed: string): boolean {
    const [of, ...others] = unknownsIn(open);
    if (of === undefined || others.length > 0 || hasUnknown(closed)) return false;
    const [before = '', after = ''] = open.split(of);
    if (closed.length < before.length + after.length || !closed.startsWith(before) || !closed.endsWith(after))
      return false;
    const value = closed.slice(before.length, closed.length - after.length);
    if (value !== '') this.offer({ kind: 'value', of, value });
    else if (!this.set.has(of)) this.offer({ kind: 'set', of });
    return true;
  }

  private offer(assumption: Assumption): void {
    if (this.isCurious) this.alternatives.set(JSON.stringify(assumption), assumption);
  }
}
