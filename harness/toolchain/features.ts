import { minorOf, type Version } from '../dxc/version.js';
import { isolatedTools, type Compiler } from './compiler.js';
import { libraryTools } from '../library-driver/tools.js';
import type { Pair } from './pair.js';
import { probeCompile } from './probe.js';

function levelsUpTo(prefix: string, version: Version): string[] {
  return Array.from({ length: minorOf(version) + 1 }, (_, minor) => `${prefix}-1-${minor}`);
}

/** The features that depend on how the compiler was built, found by trying. */
export async function compilerFeatures(compiler: Compiler): Promise<string[]> {
  const tools = compiler.engine === 'library' ? libraryTools(await compiler.library()) : isolatedTools(compiler);
  const hasSpirv = (await probeCompile(compiler.host, tools, 'valid', ['-spirv'])).result.exitCode === 0;
  return [
    ...levelsUpTo('compiler', compiler.pinned?.release?.shaderModel ?? compiler.version),
    ...(hasSpirv ? ['spirv'] : []),
    // A test that asks for Windows wants its shell's ways too, which Wine does not bring.
    ...(process.platform === 'win32' ? ['system-windows'] : ['system-linux']),
  ];
}

/** The features that depend on the validator, by the names that DXC's lit gives them. */
export function validatorFeatures({ ceilings, validator, named }: Pair): string[] {
  return [
    ...levelsUpTo('dxil', ceilings.validator),
    ...(validator ? ['dxc_dxil_dll_path'] : []),
    ...(named.release ? ['released-dxil-validator', `dxilval-${named.release.tag}`] : []),
  ];
}

/** Whether a name is of the kind that `validatorFeatures` gives, for any validator. */
export function isValidatorFeature(name: string): boolean {
  return /^(dxil-|dxilval-|dxc_dxil_dll_path$|released-dxil-validator$)/.test(name);
}
