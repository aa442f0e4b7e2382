import type { CheckOptions } from '../check/check.js';
import { preprocess } from '../check/preprocess.js';
import type { Shader, SourceShader } from '../check/shader.js';
import { withoutOutputs } from '../dxc/arguments.js';
import { targetOf } from '../dxc/reach.js';
import { UnavailableError } from '../support/errors.js';
import { readTextFile } from '../support/text.js';
import type { Compiler } from '../toolchain/compiler.js';
import { tokenize } from './hlsl/tokens.js';
import type { Compile, TestCase } from './test-case.js';

/** The preprocessor has done their work. */
const PREPROCESSOR_OPTIONS = new Set(['D', 'I', 'include', 'imacros', 'H', 'Vi']);

/** These name a macro that the compiler reads after preprocessing, so it must stay defined. */
const MACRO_OPTIONS = new Set(['rootsig-define', 'binding-table-define']);

const MARKER = '__value_of_macro__';

function macrosOf({ args }: SourceShader): string[] {
  const isRootSignature = targetOf(args)?.stage === 'rootsig';
  return args.options.flatMap(({ name, values }) =>
    MACRO_OPTIONS.has(name) || (isRootSignature && name === 'E') ? values : [],
  );
}

/** Adds a last line that shows what each macro stands for. */
function showingMacros(shader: SourceShader): SourceShader {
  const { source } = shader;
  const line = macrosOf(shader).flatMap((macro) => [MARKER, macro]);
  if (line.length === 0) return shader;
  const whole = 'file' in source ? { name: source.file, text: readTextFile(source.file) } : source;
  return { ...shader, source: { ...whole, text: `${whole.text}\n\n${line.join(' ')}\n` } };
}

async function prepareSource(compiler: Compiler, shader: SourceShader, options: CheckOptions): Promise<Compile> {
  const result = await preprocess(compiler, showingMacros(shader), options);
  if ('diagnostics' in result) throw new UnavailableError(`It cannot be preprocessed: ${result.diagnostics.trim()}`);
  const [code = '', ...values] = result.text.split(MARKER);
  const defines = macrosOf(shader).map((macro, index) =>
    ['#define', macro, ...tokenize(values[index] ?? '')].join(' '),
  );
  return {
    options: withoutOutputs(shader.args).options.filter(({ name }) => !PREPROCESSOR_OPTIONS.has(name)),
    tokens: [...tokenize(code), ...defines],
  };
}

/** The same shader without includes, macros, comments or paths. */
export async function prepare(compiler: Compiler, shader: Shader, options: CheckOptions): Promise<TestCase> {
  if (shader.kind === 'container') throw new UnavailableError('It is a container without source.');
  if (shader.kind === 'source') return prepareSource(compiler, shader, options);
  const libraries = await Promise.all(shader.libraries.map((library) => prepare(compiler, library, options)));
  return { options: withoutOutputs(shader.args).options, libraries };
}
