import { InputError } from '../../support/errors.js';
import { quoteCommand } from '../../support/quote.js';
import { LOG_HINT } from '../builds/command.js';
import { unusable, type FoundFile } from '../corpus.js';
import { labelled } from '../names.js';
import type { UnusableShader } from '../shader.js';
import { entriesOf, type Entry } from './entries.js';
import type { Source, View } from './source.js';

const NO_STAGE =
  'It defines main, but nothing gives its stage: add [shader("...")], a name such as *_ps.hlsl, or an option file.';
const MOST_DEFINES_TRIED = 32;

/** A macro, and the entry points that it brings to light. */
export interface Branch {
  define: string;
  entries: Entry[];
}

function unsetMacros({ tested }: View): string[] {
  return [...tested].filter(([name, isSet]) => !isSet && !name.startsWith('__')).map(([name]) => name);
}

/** For a source whose branches are swept, so that those past the limit are not left out in silence. */
export function untriedBranches(found: FoundFile, view: View): UnusableShader[] {
  if (unsetMacros(view).length <= MOST_DEFINES_TRIED) return [];
  const place = { ...found, name: `${found.name} [other macros]` };
  const reason = `It tests more than ${MOST_DEFINES_TRIED} macros, and the others may choose further entry points.`;
  return [{ ...unusable(place, 'unknown-command', reason), hint: LOG_HINT }];
}

/** For a source that has no entry point as it is. */
export function hiddenBranches(source: Source, view: View): Branch[] {
  const tried = unsetMacros(view).slice(0, MOST_DEFINES_TRIED);
  return tried.flatMap((define) => {
    try {
      const { entries } = entriesOf(source, [], [define]);
      return entries.length > 0 ? [{ define, entries }] : [];
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  });
}

/**
 * For a source that has no entry point: why it may be a shader all the same. An include has no such reason.
 * `inText` names a function that looks like an entry point before preprocessing.
 */
export function doubtAbout(found: FoundFile, view: View, branch?: Branch, inText?: string): UnusableShader | undefined {
  const [missing] = view.includes.missing;
  // What a suggested folder supplies has been read, and held no entry point either.
  if (missing !== undefined && view.includes.suggested.length === 0) {
    return unusable(
      found,
      'missing-source',
      `It has no entry point of its own, and its include ${missing} was not found.`,
    );
  }
  if (branch) {
    const reason = `It has an entry point only when ${branch.define} is defined.`;
    return { ...unusable(found, 'unknown-command', reason), hint: quoteCommand(['-D', branch.define]) };
  }
  const isInactive = inText !== undefined && !view.program().functions.some(({ name }) => name === inText);
  const reason = `Its function ${inText} is gone after preprocessing: give the macros that it needs with -D.`;
  return isInactive ? unusable(found, 'unknown-command', reason) : undefined;
}

/** A `main` is meant to be compiled, so one that is no entry point leaves a gap. */
export function mainWithoutStage(found: FoundFile, view: View, entries: readonly Entry[]): UnusableShader[] {
  const hasMain = view.program().named('main') !== undefined;
  if (!hasMain || entries.some(({ name, stage }) => name === 'main' || stage === 'lib')) return [];
  const name = entries.length > 0 ? labelled(found.name, ['-E', 'main']) : found.name;
  return [unusable({ ...found, name }, 'unknown-stage', NO_STAGE)];
}
