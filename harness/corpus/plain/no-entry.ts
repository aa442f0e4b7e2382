import { InputError } from '../../support/errors.js';
import { quoteCommand } from '../../support/quote.js';
import { unusable, type FoundFile } from '../corpus.js';
import { labelled } from '../names.js';
import type { UnusableShader } from '../shader.js';
import { entriesOf, type Entry } from './entries.js';
import type { Source, View } from './source.js';

const NO_STAGE =
  'It defines main, but nothing gives its stage: add [shader("...")], a name such as *_ps.hlsl, or an option file.';
const MOST_DEFINES_TRIED = 32;

/** The macros that each bring an entry point to light. */
function revealingDefines(source: Source, { tested }: View): string[] {
  const unset = [...tested].filter(([name, isSet]) => !isSet && !name.startsWith('__')).map(([name]) => name);
  return unset.slice(0, MOST_DEFINES_TRIED).filter((name) => {
    try {
      return entriesOf(source, [], [name]).entries.length > 0;
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  });
}

/**
 * For a source that has no entry point: why it may be a shader all the same. An include has no such reason.
 * `inText` names a function that looks like an entry point before preprocessing.
 */
export function doubtAbout(found: FoundFile, source: Source, view: View, inText?: string): UnusableShader | undefined {
  const [missing] = view.includes.missing;
  // What a suggested folder supplies has been read, and held no entry point either.
  if (missing !== undefined && view.includes.suggested.length === 0) {
    return unusable(
      found,
      'missing-source',
      `It has no entry point of its own, and its include ${missing} was not found.`,
    );
  }
  const defines = revealingDefines(source, view);
  if (defines[0] !== undefined) {
    const reason = `It has an entry point only when ${defines.join(' or ')} is defined.`;
    return { ...unusable(found, 'unknown-command', reason), hint: quoteCommand(['-D', defines[0]]) };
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
