import { closeSync, openSync, readSync } from 'node:fs';
import { argumentsForCheck, type Shader } from '../../check/shader.js';
import type { FoundContainer, FoundShader, UnusableShader } from '../../corpus/shader.js';
import { hasOption, parseDxcArguments, withOption } from '../../dxc/arguments.js';
import { readContainerHeader } from '../../dxc/container.js';
import { targetOf, type Target } from '../../dxc/reach.js';
import { sha256 } from '../../support/files.js';

export type Usable = Exclude<FoundShader, UnusableShader>;

function readContainer({ file, offset, length, bytes }: FoundContainer): Buffer {
  if (bytes) return bytes.subarray(offset, offset + length);
  const buffer = Buffer.alloc(length);
  const descriptor = openSync(file, 'r');
  try {
    return buffer.subarray(0, readSync(descriptor, buffer, 0, length, offset));
  } finally {
    closeSync(descriptor);
  }
}

/** What `check` takes, for a shader that a corpus found. */
export function shaderOf(found: Usable): Shader {
  if (found.kind === 'container') return { kind: 'container', bytes: readContainer(found) };
  const written = parseDxcArguments(found.args, found.cwd);
  const args = argumentsForCheck(written, found.cwd);
  if (found.kind === 'link') return { kind: 'link', libraries: found.libraries.map(shaderOf), args };
  const source = found.text ?? { file: args.inputs.at(-1) ?? '' };
  // A link whose libraries the corpus could not follow. With the option back, `check` says that it does not apply.
  return { kind: 'source', source, args: hasOption(written, 'link') ? withOption(args, 'link') : args };
}

export function targetOfShader(shader: Shader): Target | undefined {
  if (shader.kind !== 'container') return targetOf(shader.args);
  const header = readContainerHeader(shader.bytes);
  return header.kind === 'dxil' ? { stage: header.stage, shaderModel: header.shaderModel } : undefined;
}

function identityOf(found: Usable): unknown[] {
  if (found.kind === 'container') return [found.name, sha256(readContainer(found))];
  if (found.kind === 'link')
    return [found.args, found.cwd, found.gate, found.isMeantToFail, found.libraries.map(identityOf)];
  return [found.args, found.cwd, found.gate, found.text, found.isMeantToFail, found.unstated, found.hasIncluder];
}

/** All that a verdict depends on, apart from the binaries and the files that the compile reads. */
export function keyOf(found: Usable, followsShaderModel: boolean): string {
  return sha256(JSON.stringify([identityOf(found), followsShaderModel])).slice(0, 32);
}
