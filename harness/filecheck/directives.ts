import { Refusal, diagnostic } from './diagnostics.js';
import { namesUsedBy, readPattern, type Pattern } from './pattern.js';
import { countNewlines, endOfLine, toByteString, type Source } from './source.js';

export const DEFAULT_PREFIX = 'CHECK';
export const SUFFIXES = ['NEXT', 'SAME', 'NOT', 'DAG', 'LABEL'] as const;

export interface Directive {
  prefix: string;
  kind: 'plain' | (typeof SUFFIXES)[number];
  pattern: Pattern;
}

/** A check that has its place in the order, and the DAG and NOT directives that lead up to it. */
export interface Step {
  leading: Directive[];
  /** Absent for the end of the input. */
  directive?: Directive;
}

const KINDS = new Map<string, Directive['kind']>([
  [':', 'plain'],
  ...SUFFIXES.map((suffix) => [`-${suffix}:`, suffix] as const),
]);

function isUnordered({ kind }: Directive): boolean {
  return kind === 'DAG' || kind === 'NOT';
}

function refuseIfFaulty({ prefix, kind, pattern }: Directive, isFirst: boolean, offset: number): void {
  const refusal = (message: string): Refusal =>
    new Refusal(diagnostic({ source: pattern.place.source, offset }, 'error', message));
  if (pattern.fault) throw new Refusal(pattern.fault);
  if (kind === 'LABEL' && pattern.definitions.size + namesUsedBy(pattern).length > 0) {
    throw refusal(`found '${prefix}-LABEL:' with variable definition or use`);
  }
  if (isFirst && (kind === 'NEXT' || kind === 'SAME')) {
    throw refusal(`found '${prefix}-${kind}' without previous '${prefix}: line`);
  }
}

/** A directive starts a word. Of the prefixes that the word starts with, only the longest is tried. */
export function readDirectives(source: Source, prefixes: readonly string[]): Directive[] {
  const { text } = source;
  const longestFirst = prefixes.toSorted((left, right) => right.length - left.length);
  const candidate = /(?<![\w-])([\w-]+:)[ \t]*/g;
  const directives: Directive[] = [];
  let isFirst = true;
  for (let match = candidate.exec(text); match; match = candidate.exec(text)) {
    const [, word = ''] = match;
    const prefix = longestFirst.find((known) => word.startsWith(known));
    const kind = prefix && KINDS.get(word.slice(prefix.length));
    if (!prefix || !kind) continue;
    const offset = candidate.lastIndex;
    const previous = directives.at(-1)?.pattern;
    const line = (previous?.line ?? 1) + countNewlines(text, previous?.place.offset ?? 0, offset);
    candidate.lastIndex = endOfLine(text, offset);
    const directive = { prefix, kind, pattern: readPattern({ source, offset }, candidate.lastIndex, line, prefix) };
    refuseIfFaulty(directive, isFirst, match.index);
    isFirst &&= isUnordered(directive);
    directives.push(directive);
  }
  return directives;
}

/** DXC's FileCheck prints a fault in such a pattern, and goes on with as much of it as it could read. */
export function readImplicitNot(value: string, prefix: string): Directive {
  const opening = "-implicit-check-not='";
  const source = { name: 'command line', text: `${opening}${toByteString(value)}'` };
  const pattern = readPattern({ source, offset: opening.length }, source.text.length - 1, 0, 'IMPLICIT-CHECK');
  return { prefix, kind: 'NOT', pattern };
}

export function arrangeSteps(directives: readonly Directive[], implicitNots: readonly Directive[]): Step[] {
  const steps: Step[] = [];
  let leading = [...implicitNots];
  for (const directive of directives) {
    if (isUnordered(directive)) leading.push(directive);
    else {
      steps.push({ leading, directive });
      leading = [...implicitNots];
    }
  }
  return leading.length > 0 ? [...steps, { leading }] : steps;
}
