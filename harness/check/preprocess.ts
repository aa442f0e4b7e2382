import { withOption, withoutOptions } from '../dxc/arguments.js';
import { Deadline, TimeoutError } from '../support/deadline.js';
import type { Compiler } from '../toolchain/compiler.js';
import { build } from './build.js';
import type { CheckOptions } from './check.js';
import type { SourceShader } from './shader.js';

export type Preprocessed = { text: string } | { diagnostics: string };

/** The source as the compiler sees it, with includes and macros expanded. It keeps `#line` and `#pragma` lines. */
export async function preprocess(
  compiler: Compiler,
  shader: SourceShader,
  { timeoutSeconds, signal = compiler.host.signal }: CheckOptions,
): Promise<Preprocessed> {
  // These are refused beside -P, and define no macro.
  const plain = withoutOptions(shader.args, (name) => /^(Vd|Z[is]|Qembed_debug|Qstrip_\w+)$/.test(name));
  const args = withOption(plain, 'P');
  try {
    const built = await Deadline.run(timeoutSeconds, signal, (deadline) =>
      build({ compiler, deadline }, { ...shader, args }),
    );
    if (built.output) return { text: built.output.toString().replace(/\0+$/, '') };
    return { diagnostics: built.crash ?? built.diagnostics };
  } catch (error) {
    if (error instanceof TimeoutError) return { diagnostics: error.message };
    throw error;
  }
}
