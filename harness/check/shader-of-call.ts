import { readFileSync } from 'node:fs';
import path from 'node:path';
import { hasOption, optionValue, withoutOptions, type DxcArguments } from '../dxc/arguments.js';
import { isContainer } from '../dxc/container.js';
import { hasFailed } from '../library-driver/library-call.js';
import { isFile, isInside, sha256 } from '../support/files.js';
import { decodeText } from '../support/text.js';
import type { Call } from '../toolchain/call.js';
import type { Pair } from '../toolchain/pair.js';
import { argumentsForCheck, type Shader, type SourceShader } from './shader.js';
import type { ToolUse } from './tool-use.js';

export interface CalledShader {
  /** What the call put before the validator. */
  given: Shader;
  /** The same from its source, where the test compiled it earlier. A control compiles that for itself. */
  original: Shader;
}

/** Turns the calls of one test into shaders, and follows containers from the call that made them to later ones. */
export class ShaderTracer {
  private readonly origins = new Map<string, Shader>();

  private hasCompiled = false;

  constructor(
    private readonly pair: Pair,
    private readonly testFile: string,
  ) {}

  /** Remembers where the container that a call wrote came from. */
  noteOutput(call: Call, { args, result }: ToolUse): void {
    this.hasCompiled ||= args !== undefined && result.exitCode === 0 && !hasOption(args, 'dumpbin');
    const file = args && result.exitCode === 0 && path.resolve(call.cwd, optionValue(args, 'Fo') ?? '');
    const shader = args && file && isFile(file) && !hasOption(args, 'dumpbin') && this.shaderOfDxc(call, args);
    if (!file || !shader) return;
    const isForPair = optionValue(args, 'validator-version') === this.pair.connection.stamp;
    const isLeftToCheck = (name: string): boolean => name === 'Vd' || (isForPair && name === 'validator-version');
    this.origins.set(sha256(readFileSync(file)), { ...shader, args: withoutOptions(shader.args, isLeftToCheck) });
  }

  /** Undefined when the call named nothing that is a shader. */
  async shaderOf(call: Call, { args, input }: ToolUse): Promise<CalledShader | undefined> {
    if (args) {
      const shader = this.shaderOfDxc(call, args);
      return shader && { given: shader, original: shader };
    }
    const bytes = input && isFile(input) ? await this.containerIn(readFileSync(input), call) : undefined;
    return bytes && { given: { kind: 'container', bytes }, original: this.originOf(bytes) };
  }

  /** A container that was traced to its source, or a listing that the test wrote after it compiled something. */
  isCompilerOutput(file: string): boolean {
    if (!isFile(file)) return false;
    const bytes = readFileSync(file);
    if (isContainer(bytes)) return this.origins.has(sha256(bytes));
    return this.hasCompiled && isInside(this.pair.compiler.host.scratch.folder, file);
  }

  private originOf(bytes: Buffer): Shader {
    return this.origins.get(sha256(bytes)) ?? { kind: 'container', bytes };
  }

  private shaderOfDxc({ cwd, stdin }: Call, written: DxcArguments): Exclude<Shader, { kind: 'container' }> | undefined {
    const args = argumentsForCheck(written, cwd);
    const input = written.inputs.at(-1) ?? '';
    if (input === '-') return { kind: 'source', source: { name: 'stdin.hlsl', text: decodeText(stdin) }, args };
    const files = (hasOption(written, 'link') ? input.split(';') : [input]).map((file) => path.resolve(cwd, file));
    if (!files.every(isFile)) return undefined;
    if (!hasOption(written, 'link')) return { kind: 'source', source: this.sourceIn(files[0] ?? ''), args };
    return { kind: 'link', libraries: files.map((file) => this.originOf(readFileSync(file))), args };
  }

  /** A file in the test's temporary folder does not outlast it. */
  private sourceIn(file: string): SourceShader['source'] {
    if (!isInside(this.pair.compiler.host.scratch.folder, file)) return { file };
    const bytes = readFileSync(file);
    return bytes.equals(readFileSync(this.testFile))
      ? { file: this.testFile }
      : { name: file, text: decodeText(bytes) };
  }

  /** dxv takes LLVM assembly too. */
  private async containerIn(bytes: Buffer, { deadline }: Call): Promise<Buffer | undefined> {
    if (isContainer(bytes)) return bytes;
    const assembled = await deadline
      .offTheClock(this.pair.compiler.library())
      .then((library) => library.ask('assemble', { text: bytes }, deadline))
      .catch(() => deadline.signal.throwIfAborted());
    return assembled && !hasFailed(assembled) ? assembled.output : undefined;
  }
}
