import { taefCommands, type TestCommand } from './taef.js';

export const SCRATCH_PLACEHOLDER = '<scratch>';

export function litCommands(file: string, text: string): TestCommand[] {
  return taefCommands(file, text, SCRATCH_PLACEHOLDER);
}
