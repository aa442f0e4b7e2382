// The steps of azure-pipelines/backcompat.yml. Usage: azure.js prepare|run
import { mkdirSync, writeSync } from 'node:fs';
import path from 'node:path';
import { runMain } from '../setup/in-process.js';
import { cacheKeysFor } from './inputs.js';
import { check, prepare } from './steps.js';

/** One variable for each parameter: Azure expands `$(macros)` as plain text, which would spoil JSON. */
const PREFIX = 'BACKCOMPAT_INPUT_';

/** @type {import('./inputs.js').Inputs} */
const inputs = Object.fromEntries(
  Object.entries(process.env)
    .filter(([name]) => name.startsWith(PREFIX))
    .map(([name, value]) => [name.slice(PREFIX.length).toLowerCase().replaceAll('_', '-'), value]),
);

/**
 * As the agent's CommandStringConvertor undoes it.
 * @param {string} text
 */
function escape(text) {
  return text.replace(/[%;\r\n\]]/g, (character) => (character === '%' ? '%AZP25' : encodeURIComponent(character)));
}

/**
 * Written at once, since the process may be about to exit.
 * @param {Record<string, string | number | boolean>} variables
 */
function setVariables(variables) {
  for (const [name, value] of Object.entries(variables)) {
    writeSync(1, `##vso[task.setvariable variable=${escape(`${inputs.name}.${name}`)}]${escape(String(value))}\n`);
  }
}

/** @param {import('./steps.js').Ending} ending */
function onEnding({ exitStatus, isComplete = false, folder = '' }) {
  setVariables({ exitStatus, complete: isComplete, results: folder });
}

/**
 * Azure reads a segment without quotes as a file's name, if it has a dot.
 * @param {string[]} segments
 */
function cacheKey(...segments) {
  return segments.map((segment) => `"${segment}"`).join(' | ');
}

async function prepareStep() {
  const { prefix, key } = await prepare(inputs, onEnding);
  // The Cache task fails when it has no folder to save.
  const cachePath = path.resolve(process.env.BACKCOMPAT_CACHE ?? '.', 'v1', 'entries');
  mkdirSync(cachePath, { recursive: true });
  setVariables({ cachePath, cacheKey: cacheKey(prefix, key.slice(prefix.length)), cachePrefix: cacheKey(prefix) });
}

function checkStep() {
  const { prefix } = cacheKeysFor(inputs);
  return check(inputs, (ending) => {
    onEnding(ending);
    // The Cache task saves after every job that succeeds, under its key as it then reads, and never replaces a cache.
    if (!ending.hasEveryPair) setVariables({ cacheKey: cacheKey(prefix, 'incomplete') });
  });
}

// The step starts in the tool's folder, so that its command line holds no path for a shell to read.
process.chdir(process.env.SYSTEM_DEFAULTWORKINGDIRECTORY ?? '.');
await runMain(process.argv[2] === 'prepare' ? prepareStep : checkStep);
