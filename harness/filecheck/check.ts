import { ExitStatus } from '../support/exit-status.js';
import { LIMITS } from '../support/limits.js';
import { parseCheckFile, type CheckFileOptions } from './check-file.js';
import { Refusal, formatWarnings, type Warning } from './diagnostics.js';
import { Matcher } from './matcher.js';
import { STANDARD_INPUT_NAME, canonicalize, toByteString, type Source } from './source.js';
import { Verifier } from './verifier.js';

export interface CheckOptions extends CheckFileOptions {
  /** Each as `NAME=VALUE`. */
  definitions?: readonly string[];
  allowEmpty?: boolean;
  patternMilliseconds?: number;
}

export interface CheckResult {
  /** 0: the input matches. 1: it does not. 2: it could not be checked. */
  exitCode: 0 | 1 | 2;
  diagnostics: string;
  /** Checks that do nothing, each as `file:line: text`. They never change the verdict. */
  warnings: string[];
}

/** The first definition of a name wins. */
function readDefinitions(definitions: readonly string[]): Map<string, string> {
  const variables = new Map<string, string>();
  for (const definition of definitions) {
    const equals = definition.indexOf('=');
    if (equals <= 0) {
      const missing = equals < 0 ? 'equal sign' : 'pattern variable name';
      throw new Refusal(`Missing ${missing} in command-line definition '-D${definition}'\n`);
    }
    const name = definition.slice(0, equals);
    if (!variables.has(name)) variables.set(name, toByteString(definition.slice(equals + 1)));
  }
  return variables;
}

export function resultOfRefusal(error: unknown, warnings: readonly string[] = []): CheckResult {
  if (!(error instanceof Refusal)) throw error;
  return { exitCode: error.exitCode, diagnostics: error.message, warnings: [...error.warnings, ...warnings] };
}

/** Holds an input to a check file. Touches no file. */
export function check(checks: Source, input: Source, options: CheckOptions = {}): CheckResult {
  let warnings: readonly Warning[] = [];
  try {
    const checkFile = parseCheckFile(checks, options);
    warnings = checkFile.warnings;
    if (input.text === '' && !options.allowEmpty) {
      throw new Refusal(`FileCheck error: '${input.name === STANDARD_INPUT_NAME ? '-' : input.name}' is empty.\n`);
    }
    const text = canonicalize(input.text, options.strictWhitespace ?? false);
    const variables = readDefinitions(options.definitions ?? []);
    const matcher = new Matcher(text, variables, options.patternMilliseconds ?? LIMITS.patternMilliseconds);
    const verifier = new Verifier({ name: input.name, text }, matcher);
    verifier.verify(checkFile.steps);
    return {
      exitCode: verifier.failures.length > 0 ? ExitStatus.failed : ExitStatus.passed,
      diagnostics: checkFile.diagnostics + verifier.failures.join(''),
      warnings: formatWarnings(checks.name, [...warnings, ...verifier.warnings]),
    };
  } catch (error) {
    return resultOfRefusal(error, formatWarnings(checks.name, warnings));
  }
}
