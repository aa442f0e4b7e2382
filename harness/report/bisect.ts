import type { Bisection, Candidate, Step } from '../bisect/bisect.js';
import { ANSWER_OF_TRIAL, type SoughtBreak, type Trial } from '../bisect/trial.js';
import { wordsOfObstacle, wordsOfRefusal } from '../matrix/reasons.js';
import type { RecordedBreak } from '../matrix/recorded-breaks.js';
import { listWords } from '../results/words.js';
import { oneLine } from './escape.js';
import { bulletList, codeBlock, escapeMarkdown, table } from './markdown.js';

const SUSPECTS_SHOWN = 12;

function reasonOf(trial: Trial, validator: string): string {
  switch (trial.kind) {
    case 'accepted':
      return `${validator} accepts its output`;
    case 'rejected-by-own':
      return 'its own validator rejects the shader too, so it has no break';
    case 'break':
      return `its own validator accepts the shader, and ${validator} does not`;
    case 'other-break':
      return `it has another break, ${trial.cause}, which may hide this one`;
    case 'no-verdict':
      return `${trial.refusal.kind === 'does-not-compile' ? 'it cannot compile the shader' : 'it gives no verdict'}: ${wordsOfRefusal(trial.refusal)}`;
    case 'not-tried':
      return wordsOfObstacle(trial.why);
    case 'unavailable':
      return `it cannot be had or run: ${trial.detail.split('\n')[0]}`;
    case 'not-built':
      return `it does not build: ${trial.detail.replaceAll('\n', '; ')}`;
  }
}

const labelOf = ({ name, subject }: Candidate): string =>
  subject === undefined ? name : `${name.slice(0, 9)} ${subject}`;

export function describeStep({ validator }: SoughtBreak, { candidate, trial }: Step): string {
  return oneLine(
    `  ${ANSWER_OF_TRIAL[trial.kind].padEnd(7)}  ${labelOf(candidate)}: ${reasonOf(trial, validator.name)}`,
  );
}

function sentencesOf({ conclusion }: Bisection): string[] {
  switch (conclusion.kind) {
    case 'narrowed': {
      const { suspects, lastGood } = conclusion;
      const names = listWords(suspects.map(labelOf), SUSPECTS_SHOWN);
      const [only] = suspects.length === 1 ? suspects : [];
      return [
        only ? `First bad: ${only.name}` : `Only a range is known. The first bad compiler is one of: ${names}`,
        ...(only?.subject === undefined ? [] : [`Its subject: ${only.subject}`]),
        `Last good: ${lastGood.name}`,
      ];
    }
    case 'oldest-is-bad':
      return [`The oldest compiler at hand, ${labelOf(conclusion.oldest)}, is already bad. Begin with an older one.`];
    case 'newest-is-good':
      return [`The newest compiler at hand, ${labelOf(conclusion.newest)}, is good. End with one that has the break.`];
    case 'no-answer':
      return ['An end of the range gives no verdict, so nothing was searched. Mend it, or name another.'];
  }
}

/** The answer, and then the same as Markdown for an issue tracker. */
export function renderBisection(cell: RecordedBreak, { validator }: SoughtBreak, bisection: Bisection): string {
  const sentences = sentencesOf(bisection);
  const rows = bisection.steps.map(({ candidate, trial }) => [
    labelOf(candidate),
    ANSWER_OF_TRIAL[trial.kind],
    reasonOf(trial, validator.name),
  ]);
  const answer = `${cell.cause} on ${validator.name}, in ${cell.test}`;
  const report = [
    `### ${escapeMarkdown(answer)}`,
    bulletList(sentences),
    table(['Compiler', 'Result', 'Why'], rows),
    ...[cell.command, cell.explanation ?? cell.message].flatMap((text) => (text ? [codeBlock(text)] : [])),
  ];
  const isNarrowed = bisection.conclusion.kind === 'narrowed';
  return [
    [answer, ...sentences].map(oneLine).join('\n'),
    ...(isNarrowed ? ['To paste into an issue:', ...report] : []),
  ].join('\n\n');
}
