import path from 'node:path';
import { InputError } from '../support/errors.js';
import { hasOption, optionValue, type DxcArguments } from '../dxc/arguments.js';
import type { Compilation } from '../host/protocol.js';
import { targetOf } from '../dxc/reach.js';
import { inputOf } from './compile.js';
import { describeStatus, hasFailed, writeOutput, type LibraryCall } from './library-call.js';

const BYTES_PER_HEADER_LINE = 12;
const NOTHING = Buffer.alloc(0);

function asHeader(disassembly: Buffer, container: Buffer, variable: string): string {
  const bytes = [...container].map(
    (byte, index) => `${index % BYTES_PER_HEADER_LINE === 0 ? '\n ' : ''} 0x${byte.toString(16).padStart(2, '0')}`,
  );
  const text = `#if 0\n${disassembly.toString()}\n#endif\n\nconst unsigned char ${variable}[] = {${bytes.join(',')}\n};\n`;
  return text.replaceAll('\n', '\r\n');
}

async function disassemble(
  { compiler, deadline }: LibraryCall,
  parsed: DxcArguments,
  container: Buffer,
): Promise<Buffer> {
  if (targetOf(parsed)?.stage === 'rootsig') return Buffer.from('Disassembly failed');
  const disassembly = await compiler.ask('disassemble', { container }, deadline);
  if (hasFailed(disassembly)) throw new InputError(describeStatus(disassembly).trim());
  return disassembly.output ?? NOTHING;
}

/** Writes a container and its disassembly where the options say, and gives back what belongs on stdout. */
export async function emitContainer(call: LibraryCall, parsed: DxcArguments, container: Buffer): Promise<Buffer> {
  const [objectFile, listingFile, headerFile] = ['Fo', 'Fc', 'Fh'].map((name) => optionValue(parsed, name));
  if (objectFile) writeOutput(call, objectFile, container);
  if (!listingFile && !headerFile) {
    return hasOption(parsed, 'Fo', 'Fd') ? NOTHING : disassemble(call, parsed, container);
  }
  const disassembly = await disassemble(call, parsed, container);
  if (listingFile) writeOutput(call, listingFile, disassembly);
  const variable = optionValue(parsed, 'Vn') ?? `g_${optionValue(parsed, 'E') ?? 'main'}`;
  if (headerFile) writeOutput(call, headerFile, asHeader(disassembly, container, variable));
  return NOTHING;
}

/** Writes debug information, reflection, the root signature and the hash, where they were asked for. */
export function emitExtras(call: LibraryCall, parsed: DxcArguments, { extras, debugName }: Compilation): void {
  if (hasOption(parsed, 'Fd') && !hasOption(parsed, 'Zi', 'Zs')) {
    throw new InputError('/Fd specified, but no Debug Info was found in the shader, please use the /Zi or /Zs switch.');
  }
  for (const [name, content] of Object.entries(extras)) {
    const file = optionValue(parsed, name) ?? '';
    writeOutput(call, name === 'Fd' && /[\\/]$/.test(file) ? file + (debugName ?? '') : file, content);
  }
}

/** The file that takes a text result in place of stdout, if the options name one. */
function textFileOf(parsed: DxcArguments): string | undefined {
  const { dir, name } = path.parse(inputOf(parsed));
  if (hasOption(parsed, 'P')) return optionValue(parsed, 'Fi') ?? path.join(dir, `${name}.i`);
  return optionValue(parsed, 'MF') ?? (hasOption(parsed, 'MD') ? path.join(dir, `${name}.d`) : undefined);
}

export function yieldsText(parsed: DxcArguments): boolean {
  return parsed.options.some(({ name }) => /^(P|M|MD|MF|Odump|ast-dump(-implicit)?|verify(=.*)?)$/.test(name));
}

/** Writes preprocessed source, dependencies or a dump, and gives back what belongs on stdout. */
export function emitText(call: LibraryCall, parsed: DxcArguments, output: Buffer): Buffer {
  const text = output.at(-1) === 0 ? output.subarray(0, -1) : output;
  const file = textFileOf(parsed);
  if (file) writeOutput(call, file, text);
  return file ? NOTHING : text;
}
