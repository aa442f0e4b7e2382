import { diagnostic, type Warning } from './diagnostics.js';
import type { Directive, Step } from './directives.js';
import type { Matcher, Span } from './matcher.js';
import { findNearMiss } from './near-miss.js';
import { namesUsedBy, spellOut, type Pattern } from './pattern.js';
import { fromByteString, type Source } from './source.js';

// One wrong line can fail every labelled block, and each explanation takes a pass over the input.
const MOST_FAILURES = 20;

/** Holds one input to the steps of a check file. Methods that give `undefined` or `false` have explained why. */
export class Verifier {
  readonly failures: string[] = [];
  readonly warnings: Warning[] = [];

  constructor(
    private readonly input: Source,
    private readonly matcher: Matcher,
  ) {}

  /** Labels are found first and cut the input into blocks. A failure in one block does not stop the next. */
  verify(steps: readonly Step[]): void {
    const end = this.input.text.length;
    let start = 0;
    let block: Step[] = [];
    for (const step of steps) {
      block.push(step);
      if (step.directive?.kind !== 'LABEL') continue;
      const label = this.expect(step.directive.pattern, { start, end });
      if (!label) return;
      this.verifyBlock(block, { start, end: label.end });
      if (this.failures.length >= MOST_FAILURES) return;
      start = label.end;
      block = [];
    }
    this.verifyBlock(block, { start, end });
  }

  private verifyBlock(steps: readonly Step[], block: Span): void {
    let start: number | undefined = block.start;
    for (const step of steps) {
      start = this.verifyStep(step, { start, end: block.end });
      if (start === undefined) return;
    }
  }

  /** Gives the end of the step's match. */
  private verifyStep({ leading, directive }: Step, within: Span): number | undefined {
    const rest = this.verifyLeading(leading, within);
    if (!rest) return undefined;
    const { end } = within;
    const match = directive ? this.expect(directive.pattern, { start: rest.start, end }) : { start: end, end };
    if (!match) return undefined;
    const skipped = { start: rest.start, end: match.start };
    if (directive && !this.isOnRightLine(directive, skipped)) return undefined;
    return this.areAbsent(rest.nots, skipped) ? match.end : undefined;
  }

  /** Matches the DAGs, which may overlap. Gives where the furthest ends, and the NOTs after the last. */
  private verifyLeading(leading: readonly Directive[], within: Span): { start: number; nots: Directive[] } | undefined {
    let nots: Directive[] = [];
    let groupStart = within.start;
    let furthest = within.start;
    for (const directive of leading) {
      if (directive.kind === 'NOT') {
        nots.push(directive);
        continue;
      }
      const match = this.expect(directive.pattern, { start: groupStart, end: within.end });
      if (!match) return undefined;
      const [firstNot] = nots;
      if (firstNot) {
        if (match.start < furthest) return this.failReordered(directive, firstNot, match.start, furthest);
        // DXC takes the match's offset in the step for the length of the gap, so the NOTs can reach past the match.
        const end = Math.min(furthest + match.start - within.start, within.end);
        if (!this.areAbsent(nots, { start: furthest, end })) return undefined;
        groupStart = furthest;
        nots = [];
      }
      furthest = Math.max(furthest, match.end);
    }
    return { start: furthest, nots };
  }

  private isOnRightLine({ prefix, kind, pattern }: Directive, skipped: Span): boolean {
    if (kind !== 'NEXT' && kind !== 'SAME') return true;
    const [firstLine = '', ...laterLines] = this.input.text.slice(skipped.start, skipped.end).split(/\n\r?|\r\n?/, 3);
    if (laterLines.length === (kind === 'NEXT' ? 1 : 0)) return true;
    const nextFault = laterLines.length === 0 ? 'on the same line as' : 'not on the line after the';
    const fault = kind === 'SAME' ? 'not on the same line as the' : nextFault;
    this.fail(
      diagnostic(pattern.place, 'error', `${prefix}-${kind}: is ${fault} previous match`),
      this.note(skipped.end, "'next' match was here"),
      this.note(skipped.start, 'previous match ended here'),
      kind === 'NEXT' && laterLines.length > 1
        ? this.note(skipped.start + firstLine.length + 1, 'non-matching line after previous match is here')
        : '',
    );
    return false;
  }

  private areAbsent(nots: readonly Directive[], within: Span): boolean {
    for (const { prefix, pattern } of nots) {
      const match = this.matcher.find(pattern, within);
      if (match) {
        this.fail(
          diagnostic({ source: this.input, offset: match.start }, 'error', `${prefix}-NOT: string occurred!`),
          diagnostic(pattern.place, 'note', `${prefix}-NOT: pattern specified here`),
        );
        return false;
      }
      const obstacle = this.matcher.obstacleTo(pattern);
      if (obstacle) this.warnings.push({ line: pattern.line, message: `this ${prefix}-NOT cannot fail: ${obstacle}` });
    }
    return true;
  }

  private expect(pattern: Pattern, within: Span): Span | undefined {
    const match = this.matcher.find(pattern, within);
    if (match) return match;
    const text = this.input.text.slice(within.start, within.end).replace(/^[ \t\n\r]+/, '');
    const start = within.end - text.length;
    const nearMiss = findNearMiss(spellOut(pattern, (name) => this.matcher.valueOf(name, pattern) ?? '').text, text);
    return this.fail(
      diagnostic(pattern.place, 'error', 'expected string not found in input'),
      this.note(start, 'scanning from here'),
      ...[...new Set(namesUsedBy(pattern))].map((name) => this.note(start, this.describeUse(name, pattern))),
      nearMiss ? this.note(start + nearMiss, 'possible intended match here') : '',
    );
  }

  private describeUse(name: string, pattern: Pattern): string {
    const value = this.matcher.valueOf(name, pattern);
    const isExpression = name.startsWith('@');
    if (value === undefined) return `uses ${isExpression ? 'incorrect expression' : 'undefined variable'} "${name}"`;
    return `with ${isExpression ? 'expression' : 'variable'} "${name}" equal to ${JSON.stringify(fromByteString(value))}`;
  }

  private failReordered(dag: Directive, not: Directive, offset: number, furthest: number): undefined {
    const message = `${dag.prefix}-DAG: found a match of CHECK-DAG reordering across a CHECK-NOT`;
    return this.fail(
      diagnostic({ source: this.input, offset }, 'error', message),
      this.note(furthest, `${dag.prefix}-DAG: the farthest match of CHECK-DAG is found here`),
      diagnostic(not.pattern.place, 'note', `${not.prefix}-NOT: the crossed pattern specified here`),
      diagnostic(dag.pattern.place, 'note', `${dag.prefix}-DAG: the reordered pattern specified here`),
    );
  }

  private note(offset: number, message: string): string {
    return diagnostic({ source: this.input, offset }, 'note', message);
  }

  private fail(...diagnostics: string[]): undefined {
    this.failures.push(diagnostics.join(''));
    return undefined;
  }
}
