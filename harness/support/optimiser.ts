import { setFlagsFromString } from 'node:v8';

/** Bytecode that a function runs before it is optimised: some fifteen times the default. */
const INTERRUPT_BUDGET = 1_000_000;

/**
 * Node 20 spends more on optimising a short run than that saves, and on the cores that the compilers need.
 * Later versions lack this flag, and would print an error.
 */
export function optimiseLater(): void {
  if (process.versions.node.startsWith('20.')) setFlagsFromString(`--interrupt-budget=${INTERRUPT_BUDGET}`);
}
