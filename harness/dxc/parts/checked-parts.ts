import { partOf } from '../container.js';
import type { ValidatorError } from '../rejection.js';
import type { DecodedPart } from './decoded.js';
import { decodeFeatureInfo } from './feature-info.js';
import { decodePipelineState } from './pipeline-state.js';
import { decodeRuntimeData } from './runtime-data.js';
import { decodeSignature } from './signature.js';

/** The parts that a validator derives from the module for itself, and compares with the container's. */
export type CheckedPart = 'ISG1' | 'OSG1' | 'PSG1' | 'PSV0' | 'RDAT' | 'SFI0';

/** By what a validator calls them. */
const PARTS_BY_TITLE = new Map<string, CheckedPart>([
  ['Program Input Signature', 'ISG1'],
  ['Program Output Signature', 'OSG1'],
  ['Program Patch Constant Signature', 'PSG1'],
  ['Program Primitive Signature', 'PSG1'],
  ['Pipeline State Validation', 'PSV0'],
  ['Runtime Data (RDAT)', 'RDAT'],
  ['Feature Info', 'SFI0'],
]);

export const partWithTitle = (title: string): CheckedPart | undefined => PARTS_BY_TITLE.get(title);

/** From 1.8.2502 a validator goes through PSV0 item by item, and has these errors for what it finds there. */
export function isAboutPipelineStateItem({ rule }: ValidatorError): boolean {
  return /^(DXIL container mismatch for '\w+' between 'PSV0'|In '(PSV0? part|DxilContainer', 'PSV0|StringTable|SemanticIndexTable))/.test(
    rule,
  );
}

/** The part that does not match the module, if that is what the error says. */
export function mismatchedPart(error: ValidatorError): CheckedPart | undefined {
  if (isAboutPipelineStateItem(error)) return 'PSV0';
  return partWithTitle(/^Container part '(.*)' does not match/.exec(error.rule)?.[1] ?? '');
}

/** The number of the shader kind in the container's program header. */
export function shaderKindOf(container: Buffer): number {
  const program = partOf(container, 'DXIL');
  return program && program.length >= 4 ? program.readUInt16LE(2) : -1;
}

/** Never throws, whatever the bytes. */
export function decodePart(name: CheckedPart, bytes: Buffer, shaderKind: number): DecodedPart {
  switch (name) {
    case 'ISG1':
      return decodeSignature(bytes, 'AlwaysReadsMask');
    case 'OSG1':
      return decodeSignature(bytes, 'NeverWritesMask');
    case 'PSG1':
      return decodeSignature(bytes, 'UsageMask');
    case 'PSV0':
      return decodePipelineState(bytes, shaderKind);
    case 'RDAT':
      return decodeRuntimeData(bytes);
    case 'SFI0':
      return decodeFeatureInfo(bytes);
  }
}
