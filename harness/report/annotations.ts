import { validatedFalls } from '../results/compare.js';
import { isUndecided } from '../results/ending.js';
import { cellKey, distinct } from '../results/keys.js';
import { isStaleKnown } from '../results/outcome.js';
import type { Results } from '../results/schema.js';
import { isTolerated, triage, type Cause } from '../results/triage.js';
import { nounOf } from '../results/verdict-words.js';
import { judge, type Verdict } from '../results/verdict.js';
import { listWords, pairLabel } from '../results/words.js';
import { plural, shorten } from '../support/text.js';
import { BESIDE_THE_REPORT, kindName, locatedErrors, nextSteps, summariseCause } from './cause-words.js';
import { withoutBuildErrors } from './escape.js';
import { describeGroup, topicsOf } from './topics.js';
import { STALE_ADVICE, describeCell, firstOf, shaderLabel } from './wording.js';

/** GitHub's runner and Azure's agent both keep the first ten of each level in a step, and drop the rest. */
const ANNOTATIONS_PER_LEVEL = 10;

const PART_LIMIT = 1000;
const NAMES_SHOWN = 5;

/** A remark on a CI service's page for the run. */
export interface Annotation {
  level: 'error' | 'warning' | 'notice';
  title: string;
  text: string;
  file?: string;
  line?: number;
}

function causeAnnotation(results: Results, cause: Cause, failing: ReadonlySet<string>): Annotation {
  const { example, id } = cause;
  // A cell that fails the run for a new cause may have an old one too.
  const isOld = results.comparison !== undefined && cause.fresh === 0 && !cause.cells.some(isUndecided);
  const others = distinct(cause.cells.filter((cell) => cell.test !== example.test).map(shaderLabel));
  const lines = [
    `${kindName(cause)} with ${pairLabel(results, example)}`,
    example.message,
    example.explanation ?? locatedErrors(example).join('\n'),
    `${id ? `Cause ${id}: ` : ''}${summariseCause(cause, nounOf(results))}.`,
    others.length > 0 && `Also: ${listWords(others, NAMES_SHOWN)}`,
    example.reproduce && `Reproduce: ${example.reproduce}`,
    ...nextSteps(cause, BESIDE_THE_REPORT).map((step) => `Next: ${step}`),
  ];
  return {
    level: !isOld && cause.cells.some((cell) => failing.has(cellKey(cell))) ? 'error' : 'warning',
    title: shaderLabel(example),
    text: lines.flatMap((line) => (line ? shorten(line, PART_LIMIT) : [])).join('\n'),
    ...(example.file !== undefined && { file: example.file, line: example.line }),
  };
}

function verdictAnnotation(results: Results, { state, gaps, sentence }: Verdict): Annotation {
  const passLevel = gaps.length > 0 || validatedFalls(results).length > 0 ? 'warning' : 'notice';
  return { level: state === 'passed' ? passLevel : 'error', title: 'DXIL validators', text: sentence };
}

function topicAnnotations(results: Results): Annotation[] {
  return topicsOf(results)
    .filter(({ id }) => id !== 'not-applicable' && id !== 'assumed')
    .map(({ title, groups }) => ({
      level: 'warning',
      title,
      text: firstOf(groups, NAMES_SHOWN, (group) => shorten(describeGroup(group, NAMES_SHOWN), PART_LIMIT)).join('\n'),
    }));
}

function staleAnnotations(results: Results): Annotation[] {
  const stale = results.cells.filter(isStaleKnown);
  if (stale.length === 0) return [];
  const text = [STALE_ADVICE, ...firstOf(stale, 10, (cell) => describeCell(results, cell))].join('\n');
  return [{ level: 'notice', title: plural(stale.length, 'known break passes', 'known breaks pass'), text }];
}

/** Where a level has too many, its last one counts the rest. */
function withinLimit(annotations: readonly Annotation[]): Annotation[] {
  return (['error', 'warning', 'notice'] as const).flatMap((level) => {
    const own = annotations.filter((annotation) => annotation.level === level);
    if (own.length <= ANNOTATIONS_PER_LEVEL) return own;
    const shown = own.slice(0, ANNOTATIONS_PER_LEVEL - 1);
    const title = plural(own.length - shown.length, 'more cause');
    return [...shown, { level, title, text: 'The summary and index.html have them.' }];
  });
}

/** The verdict, a warning for what was left untested, and one annotation for each cause, on its smallest shader. */
export function annotationsOf(results: Results): Annotation[] {
  const verdict = judge(results);
  const failing = new Set(verdict.failures.map(cellKey));
  const causes = triage(results).filter((cause) => !isTolerated(cause));
  const annotations = withinLimit([
    verdictAnnotation(results, verdict),
    ...topicAnnotations(results),
    ...causes.map((cause) => causeAnnotation(results, cause, failing)),
    ...staleAnnotations(results),
  ]);
  if (verdict.state !== 'passed') return annotations;
  return annotations.map((annotation) => ({ ...annotation, text: withoutBuildErrors(annotation.text) }));
}
