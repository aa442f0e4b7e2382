import type { Shader } from '../check/shader.js';
import { formatDxcArguments, withOption, type DxcArguments } from '../dxc/arguments.js';
import { forExternalValidation } from '../dxc/reach.js';
import type { Version } from '../dxc/version.js';
import { PACKAGE_NAME } from '../support/package.js';
import { quoteCommand, quoteWord } from '../support/quote.js';
import { format } from './hlsl/format.js';
import { compilesOf, stepsOf, type TestCase } from './test-case.js';

/** The first line of each test begins with this, by which the tool knows its own. */
export const TEST_MARK = `// Reduced by ${PACKAGE_NAME}`;

/** Picks one library's part of a file that holds several. */
const LIBRARY_MACRO = 'LIBRARY';
const STAMP = '%validator_version';
const LIT_KEYWORD = /(RUN|XFAIL|REQUIRES|UNSUPPORTED):/;

/** How a script spells what differs between lit and a terminal. */
interface Dialect {
  tool(name: string): string;
  source: string;
  output(name: string): string;
  stamp: Version;
  quote(word: string): string;
}

const LIT: Dialect = {
  tool: (name) => `%${name}`,
  source: '%s',
  output: (name) => `%t.${name}`,
  stamp: STAMP,
  quote: (word) => (word === STAMP ? word : quoteWord(word, 'linux').replaceAll('%', '%%')),
};

/** The step's own options, and the macro that picks its source. */
function argumentsOf(testCase: TestCase, step: TestCase): DxcArguments {
  const args = { options: step.options, inputs: [] };
  const compiles: TestCase[] = compilesOf(testCase);
  if (compiles.length === 1 || !compiles.includes(step)) return args;
  return withOption(args, 'D', `${LIBRARY_MACRO}=${compiles.indexOf(step) + 1}`);
}

/** dxc gives a link to no external validator, so that is left to dxv. */
function commandsIn(dialect: Dialect, testCase: TestCase): string[] {
  const dxc = (args: DxcArguments, ...files: string[]): string =>
    [dialect.tool('dxc'), ...formatDxcArguments(args).map((word) => dialect.quote(word)), ...files].join(' ');
  if ('tokens' in testCase) return [dxc(argumentsOf(testCase, testCase), dialect.source)];
  const steps = stepsOf(testCase);
  const outputOf = (step: TestCase): string =>
    dialect.output(step === testCase ? 'linked.dxil' : `library${steps.indexOf(step) + 1}.dxil`);
  const builds = steps.map((step) => {
    const input = 'tokens' in step ? dialect.source : `-link "${step.libraries.map(outputOf).join(';')}"`;
    return dxc(forExternalValidation(argumentsOf(testCase, step), dialect.stamp), input, '-Fo', outputOf(step));
  });
  return [...builds, `${dialect.tool('dxv')} ${outputOf(testCase)}`];
}

/** What a person would type, with the test saved as `fileName`. */
export function commandsOf(testCase: TestCase, fileName: string, stamp: Version): string[] {
  const quote = (word: string): string => quoteCommand([word], 'linux');
  return commandsIn({ tool: String, source: fileName, output: String, stamp, quote }, testCase);
}

function sourceOf(testCase: TestCase): string {
  const sources = compilesOf(testCase).map(({ tokens }) => format(tokens));
  if (sources.length === 1) return sources.join('');
  return sources.map((source, index) => `#if ${LIBRARY_MACRO} == ${index + 1}\n${source}#endif\n`).join('\n');
}

/** A test that passes once the break is mended. `remark` must be one line. */
export function litTestOf(testCase: TestCase, remark: string): string {
  const source = sourceOf(testCase);
  const runs = commandsIn(LIT, testCase).map((command) => `// RUN: ${command}`);
  // A label such as `case RUN:` would be read as a line of the script.
  const end = LIT_KEYWORD.test(source) ? ['// END.'] : [];
  return [`${TEST_MARK}. ${remark}`, ...runs, ...end, '', source].join('\n');
}

/** What the lit test compiles, so that messages give its name and its lines. */
export function shaderOfTest(testCase: TestCase, name: string, text: string, step = testCase): Shader {
  const args = argumentsOf(testCase, step);
  if ('tokens' in step) return { kind: 'source', source: { name, text }, args };
  return {
    kind: 'link',
    libraries: step.libraries.map((library) => shaderOfTest(testCase, name, text, library)),
    args,
  };
}
