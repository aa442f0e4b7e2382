import { InputError } from '../../support/errors.js';
import { LIMITS, formatBytes } from '../../support/limits.js';
import { linesOf } from '../corpus.js';

export interface ConfigLine {
  file: string;
  line: number;
  text: string;
}

/** What the most permutations come to at 1,024 characters each. */
const MOST_EXPANDED_CHARACTERS = LIMITS.permutationsPerLine * 1024;

export function configError({ file, line }: ConfigLine, cause: string, remedy: string): InputError {
  return new InputError(`${file}:${line}: ${cause}`, remedy);
}

/** The open conditionals. A line counts while all of them hold. */
class Conditionals {
  private readonly open: boolean[] = [];

  constructor(private readonly defines: readonly string[]) {}

  get isActive(): boolean {
    return !this.open.includes(false);
  }

  apply(directive: ConfigLine): void {
    const { text } = directive;
    // ShaderMake compares the whole of `-D`'s text, so NAME=1 does not satisfy `#ifdef NAME`.
    if (text.startsWith('#ifdef')) this.enter(directive, this.defines.includes(text.slice('#ifdef'.length).trim()));
    else if (/^#if [01]/.test(text)) this.enter(directive, text.startsWith('#if 1'));
    else if (text.startsWith('#else')) this.open.push(!this.leave(directive));
    else if (text.startsWith('#endif')) this.leave(directive);
    else if (this.isActive) {
      throw configError(
        directive,
        `ShaderMake has no directive "${text}".`,
        'Use #ifdef NAME, #if 1, #if 0, #else or #endif. A comment starts with //.',
      );
    }
  }

  private enter(directive: ConfigLine, holds: boolean): void {
    if (this.open.push(holds) <= LIMITS.nestingDepth) return;
    throw configError(
      directive,
      `conditionals nest deeper than the limit of ${LIMITS.nestingDepth}.`,
      'Look for a missing #endif.',
    );
  }

  private leave(directive: ConfigLine): boolean {
    const held = this.open.pop();
    if (held === undefined)
      throw configError(directive, `"${directive.text}" has no #if.`, 'Remove it, or add the #if.');
    return held;
  }
}

function withoutComment(text: string): string {
  const comment = [...text.matchAll(/"[^"]*"?|(?:^| )\/\//g)].find(([match]) => !match.startsWith('"'));
  return text.slice(0, comment?.index);
}

/** The lines that name shaders, without comments and without those that a conditional turns off. */
export function activeLines(file: string, content: string, defines: readonly string[]): ConfigLine[] {
  const conditionals = new Conditionals(defines);
  const active: ConfigLine[] = [];
  for (const [index, written] of linesOf(content).entries()) {
    const text = written.replace(/[ \t]+/g, ' ').trim();
    const line = { file, line: index + 1, text: withoutComment(text) };
    if (text.startsWith('#')) conditionals.apply({ ...line, text });
    else if (line.text && conditionals.isActive) active.push(line);
  }
  return active;
}

/** The line as a sequence of choices; text outside braces is a choice of one. */
function choicesOf(line: ConfigLine): string[][] {
  const [start = '', ...groups] = line.text.split('{');
  return [
    [start],
    ...groups.flatMap((group) => {
      const end = group.indexOf('}');
      if (end < 0) throw configError(line, 'a "{" is not closed.', 'Write permutations as {a,b}. Braces do not nest.');
      return [group.slice(0, end).split(','), [group.slice(end + 1)]];
    }),
  ];
}

/** Every combination of the values in braces, each as a line of its own. */
export function permutationsOf(line: ConfigLine): ConfigLine[] {
  const choices = choicesOf(line);
  const count = choices.reduce((product, values) => product * values.length, 1);
  const length = choices.reduce((sum, values) => sum + values.join('').length / values.length, 0);
  const remedy = 'Split it into several lines.';
  if (count > LIMITS.permutationsPerLine) {
    throw configError(line, `the line has more than the limit of ${LIMITS.permutationsPerLine} permutations.`, remedy);
  }
  if (count * Math.max(length, choices.length) > MOST_EXPANDED_CHARACTERS) {
    throw configError(line, `the line expands past the limit of ${formatBytes(MOST_EXPANDED_CHARACTERS)}.`, remedy);
  }
  return choices
    .reduce((starts, values) => starts.flatMap((start) => values.map((value) => start + value)), [''])
    .map((text) => ({ ...line, text }));
}
