import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { BAD_USAGE, SetupError, checkoutPath } from '../setup/checkout.js';

/** @typedef {Record<string, string | undefined>} Inputs As action.yml names them; one left out is empty. */

const SAME_AS_FLAGS = ['manifest', 'known', 'baseline', 'shard', 'out'];

/** @param {string | undefined} text */
function linesOf(text = '') {
  return text
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
}

/**
 * The cause may quote an input, and a runner obeys `##[` or `##vso[` anywhere in a line, and `::` at its start.
 * @param {string} cause
 */
function badInput(cause) {
  const inert = cause.replace(/\s+/g, ' ').replaceAll('##', '#\\x23');
  return new SetupError(`error: ${inert}\nMend the step's inputs.`, BAD_USAGE);
}

/**
 * @param {Inputs} inputs
 * @param {string} name
 * @param {boolean} byDefault
 */
function isOn(inputs, name, byDefault) {
  const text = inputs[name] || String(byDefault);
  if (!/^(true|false)$/i.test(text)) throw badInput(`${name} is ${JSON.stringify(text)}, not true or false.`);
  return text.toLowerCase() === 'true';
}

/** @param {Inputs} inputs */
export function failsStep(inputs) {
  return isOn(inputs, 'fail-step', true);
}

/**
 * The last `--out` counts, and `arguments` may hold one.
 * @param {Inputs} inputs
 */
export function outputFolderOf(inputs) {
  const words = linesOf(inputs.arguments);
  const named = words.flatMap((word, index) =>
    words[index - 1] === '--out' ? word : (/^--out=(.*)/.exec(word)?.[1] ?? []),
  );
  return path.resolve([...linesOf(inputs.out), ...named].at(-1) ?? 'backcompat-results');
}

/**
 * Each value is joined to its flag or follows `--`, so that none can be read as an option.
 * @param {Inputs} inputs
 */
export function argumentsFor(inputs) {
  const { command } = inputs;
  if (command !== 'run' && command !== 'sweep')
    throw badInput(`command is ${JSON.stringify(command)}, not run or sweep.`);
  // GitHub does not enforce `required`, and the command would go on to test a pinned compiler.
  if (linesOf(inputs.dxc).length === 0) throw badInput('dxc is empty. It names the compiler to test.');
  /** @type {(flag: string, input?: string) => string[]} */
  const flags = (flag, input = flag) => linesOf(inputs[input]).map((value) => `--${flag}=${value}`);
  return [
    command,
    ...['dxc', ...SAME_AS_FLAGS].flatMap((name) => flags(name)),
    ...(isOn(inputs, 'allow-missing', false) ? ['--allow-missing'] : []),
    ...linesOf(inputs.arguments),
    ...(command === 'run'
      ? [...flags('suite', 'paths'), '--', ...linesOf(inputs.validators)]
      : [...flags('validators'), '--', ...linesOf(inputs.paths)]),
  ];
}

/**
 * A saved cache is never added to, so its key holds what was asked for as well as the manifest's hash.
 * @param {Inputs} inputs
 */
export function cacheKeysFor(inputs) {
  /** @param {string | Buffer} content */
  const hash = (content) => createHash('sha256').update(content).digest('hex').slice(0, 16);
  const manifest = linesOf(inputs.manifest)[0] ?? checkoutPath('validators.yaml');
  let content;
  try {
    content = readFileSync(manifest);
  } catch (error) {
    throw badInput(`cannot read the manifest: ${/** @type {Error} */ (error).message}`);
  }
  const prefix = `dxc-backcompat-${process.platform}-${hash(content)}-`;
  // Builds of DXC's CI are not saved, and a new one each night must not make a new cache.
  const compilers = linesOf(inputs.dxc).map((name) => (name.startsWith('ci:') ? 'ci' : name));
  return {
    prefix,
    key: prefix + hash(JSON.stringify([compilers, ...[inputs.validators, inputs.arguments].map(linesOf)])),
  };
}
