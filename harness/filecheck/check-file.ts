import { ExitStatus } from '../support/exit-status.js';
import { BoundedCache } from '../support/bounded-cache.js';
import { Refusal, formatWarnings, type Warning } from './diagnostics.js';
import { DEFAULT_PREFIX, arrangeSteps, readDirectives, readImplicitNot, type Step } from './directives.js';
import { findIdleChecks } from './idle-checks.js';
import { canonicalize, type Source } from './source.js';

export interface CheckFileOptions {
  /** `CHECK` when there are none. */
  prefixes?: readonly string[];
  implicitNots?: readonly string[];
  strictWhitespace?: boolean;
}

export interface CheckFile {
  steps: Step[];
  /** Faults in `-implicit-check-not` patterns, which are printed and fail nothing. */
  diagnostics: string;
  warnings: Warning[];
}

const WEIGHT_OF_A_STEP = 100;

// Every pair runs the same tests.
const checkFiles = new BoundedCache<CheckFile>(8_000_000, ({ steps }) => steps.length * WEIGHT_OF_A_STEP);

function checkPrefixes(prefixes: readonly string[]): void {
  const bad = prefixes.find((prefix, index) => !/^[\w-]+$/.test(prefix) || prefixes.indexOf(prefix) < index);
  if (bad === undefined) return;
  throw new Refusal(
    'Supplied check-prefix is invalid! Prefixes must be unique and start with a letter and contain only ' +
      `alphanumeric characters, hyphens and underscores\nThe prefix is '${bad}'.` +
      `${bad.includes(',') ? ' For a list, use -check-prefixes.' : ''}\n`,
  );
}

function parse(file: Source, options: CheckFileOptions): CheckFile {
  const prefixes = options.prefixes?.length ? options.prefixes : [DEFAULT_PREFIX];
  checkPrefixes(prefixes);
  const source = { name: file.name, text: canonicalize(file.text, options.strictWhitespace ?? false) };
  const implicitNots = (options.implicitNots ?? []).map((value) =>
    readImplicitNot(value, prefixes[0] ?? DEFAULT_PREFIX),
  );
  const directives = readDirectives(source, prefixes);
  const steps = arrangeSteps(directives, implicitNots);
  const warnings = findIdleChecks(source.text, options.prefixes ?? [], [...implicitNots, ...directives]);
  if (steps.length === 0) {
    const listed = prefixes.map((prefix) => `'${prefix}:'`).join(', ');
    const message = `error: no check strings found with ${prefixes.length > 1 ? 'prefixes' : 'prefix'} ${listed}\n`;
    throw new Refusal(message, ExitStatus.badInput, formatWarnings(file.name, warnings));
  }
  return { steps, diagnostics: implicitNots.map(({ pattern }) => pattern.fault ?? '').join(''), warnings };
}

/** Throws a `Refusal` for a file that FileCheck does not accept. */
export function parseCheckFile(file: Source, options: CheckFileOptions): CheckFile {
  const settings = JSON.stringify([file.name, options.prefixes, options.implicitNots, options.strictWhitespace]);
  return checkFiles.get(settings + file.text, () => parse(file, options));
}
