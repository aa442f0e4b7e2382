import { win32 } from 'node:path';
import type { BreakReport } from '../reduce/break-report.js';
import type { ReleaseVerdict } from '../reduce/releases.js';
import { pathsIn } from '../reduce/test-case.js';
import { idsOf, isBare } from '../results/cause-id.js';
import type { CompilerRecord, PairRecord } from '../results/schema.js';
import { listWords } from '../results/words.js';
import { MARKDOWN_MARK, bulletList, codeBlock, escapeMarkdown, table } from './markdown.js';

const NAMES_SHOWN = 10;

/** The folders of an absolute path, which may hold spaces but for the first. */
const FOLDERS = /(?<![\w.%])(?:[A-Za-z]:)?[\\/]+[^\s\\/:'"]+[\\/]+(?:[^\n\\/:'"]+[\\/]+)*(?=[^\\/\n]*\.\w)/g;

const REFUSALS = {
  rejected: 'rejects it',
  crashed: 'crashes',
  'timed-out': 'does not finish',
  'does-not-compile': 'it does not compile for this release',
};

const withoutFolders = (text: string): string => text.replace(FOLDERS, '').trim();

/** The name of a local build is its path, which is private. */
function compilerWords({ name, version, note, build, binaries: [binary] }: CompilerRecord): string {
  const isPublic = build !== undefined || binary?.source !== 'local' || note !== undefined;
  return `${isPublic ? name : 'a local build'}${note ? ` (${note})` : ''}; ${withoutFolders(version)}`;
}

function validatorWords({ validator, released, validatorVersion, library }: PairRecord): string {
  const file = library ? `; ${win32.basename(library.path)}, SHA-256 ${library.sha256}` : '';
  return `${released ? `release ${validator}` : 'not a release'}, validator version ${validatorVersion}${file}`;
}

function verdictWords(verdict: ReleaseVerdict, cause: string): string {
  switch (verdict.kind) {
    case 'accepts':
      return 'accepts it';
    case 'too-old':
      return 'is too old for it';
    case 'not-tried':
      return 'could not be tried';
    case 'refuses':
      return REFUSALS[verdict.how] + ((verdict.cause ?? cause) === cause ? '' : `, with the cause ${verdict.cause}`);
  }
}

/** What a reader must know before trusting the report, or sharing it. */
export function caveatsOf({ cause, test, isContainer }: BreakReport): string[] {
  const caveats: string[] = [];
  if (!test) {
    const what = isContainer ? 'a container without source' : "a test's own check, and no rejected shader";
    caveats.push(`This is ${what}, so there is nothing to reduce. Names in the message are those of the original.`);
  }
  for (const id of idsOf(cause).filter(isBare)) {
    const risk = test ? ' The reduced shader breaks the same part, but perhaps in another way than the original.' : '';
    caveats.push(`The id ${id} is bare: the run did not find out what differs in the part.${risk}`);
  }
  if (!test) return caveats;
  const { stoppedBy, isComplete, kept, testCase } = test.reduced;
  if (stoppedBy) {
    const why = stoppedBy === 'time-limit' ? 'reached its time limit' : 'was interrupted';
    caveats.push(`The search ${why}, so a smaller shader may show the break too.`);
  }
  if (!isComplete) caveats.push('Renaming was cut short, so names of the original may remain. Read it before sharing.');
  else if (kept.length > 0)
    caveats.push(`The break does not show without these names: ${listWords(kept, NAMES_SHOWN)}.`);
  const files = pathsIn(testCase);
  if (files.length > 0)
    caveats.push(`The test is not self-contained. Its options name: ${listWords(files, NAMES_SHOWN)}.`);
  return caveats;
}

function testSections({ test, pair }: BreakReport): string[] {
  if (!test) return [];
  const { fileName, text, commands } = test;
  const library = win32.basename(pair?.library?.path ?? 'validator');
  return [
    '### Steps to reproduce',
    escapeMarkdown(`Save this as ${fileName}. It is also a lit test, which passes once the break is mended.`),
    codeBlock(text.trimEnd(), 'hlsl'),
    `Then run this, with \`DXC_DXIL_DLL_PATH\` set to the full path of that ${escapeMarkdown(library)}:`,
    codeBlock(commands.join('\n')),
  ];
}

/** A report to paste into DXC's issue tracker. It names no test, no folder and no machine. */
export function renderBreakReport(report: BreakReport): string {
  const { cause, compiler, pair, releases, message, explanation } = report;
  const validator = pair?.released ? `Validator ${pair.validator}` : 'An external validator';
  const versions = [
    ...(compiler ? [`Compiler: ${compilerWords(compiler)}`] : []),
    ...(pair ? [`Validator: ${validatorWords(pair)}`] : []),
  ];
  const rows = releases.map((verdict) => [verdict.release, verdictWords(verdict, cause)]);
  const caveats = caveatsOf(report);
  const blocks = [
    MARKDOWN_MARK,
    `## ${escapeMarkdown(`${validator} fails on a shader that the compiler's own validator accepts: ${cause}`)}`,
    bulletList(versions),
    ...testSections(report),
    '### Actual behavior',
    codeBlock(withoutFolders(message)),
    '### What differs',
    codeBlock(withoutFolders(explanation)),
    ...(rows.length > 0 ? ['### Releases', table(['Validator', 'Result'], rows)] : []),
    ...(caveats.length > 0 ? ['### Notes', bulletList(caveats)] : []),
  ];
  return `${blocks.join('\n\n')}\n`;
}
