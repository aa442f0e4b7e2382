import path from 'node:path';
import { hasOption, mapPaths, parseDxcArguments, withoutOptions } from '../../dxc/arguments.js';
import { BitstreamError } from '../../dxc/bitstream.js';
import { codeOf } from '../../support/errors.js';
import { withForwardSlashes } from '../../support/files.js';
import { portablePath } from '../build-settings.js';
import { shaderOf, withoutSkippedValidation } from '../compile.js';
import { unusable } from '../corpus.js';
import { READER_LIMITS, ReadError, pastLimit } from '../limits.js';
import type { FoundShader, Located } from '../shader.js';
import { readDebugModule, readSourceInfo, type Embedded } from './embedded.js';

/** These were chosen for the validator of that time, or name files that are not embedded. */
const OF_THAT_BUILD = /^(?:validator-version|select-validator|setprivate|setrootsignature|verifyrootsignature)$/;

export function hasEmbeddedSource(parts: ReadonlyMap<string, Buffer>): boolean {
  return parts.has('SRCI') || parts.has('ILDB');
}

function shaderOfFiles(place: Located, { files, args }: Embedded): FoundShader | undefined {
  const [main, ...others] = files;
  // A response file has been expanded before its words are kept, so none is read here.
  const written = parseDxcArguments(
    args.filter((word) => !word.startsWith('@')),
    path.dirname(place.file),
  );
  if (!main?.text || !hasOption(written, 'T')) return undefined;
  // The files are shown as lying within the container, deep enough that no `..` leads out of it.
  const normal = (name: string): string => path.posix.normalize(portablePath(name).replace(/^([A-Za-z]):/, '$1'));
  const depth = Math.max(...files.map(({ name }) => /^(?:\.\.\/)*/.exec(normal(name))?.[0].length ?? 0)) / 3;
  if (depth > READER_LIMITS.depth) throw pastLimit('depth');
  const within = (name: string): string => path.join(place.file, '_/'.repeat(depth), normal(name));
  const name = within(main.name);
  const includes = others.map(
    (file) => [withForwardSlashes(path.relative(path.dirname(name), within(file.name))), file.text] as const,
  );
  const options = mapPaths(
    withoutOptions(written, (option) => OF_THAT_BUILD.test(option)),
    within,
  ).options;
  const { command, assumed } = withoutSkippedValidation({ inputs: [name], options });
  const source = 'the options embedded in it';
  const shader = shaderOf(
    { ...place, assumed, origin: { stage: source, entry: source, options: source } },
    command,
    place.file,
  );
  const text = { name, text: main.text, includes: Object.fromEntries(includes) };
  return shader.kind === 'source' ? { ...shader, text } : shader;
}

/** Undefined for an error that is not the file's fault. */
function causeOf(error: unknown): string | undefined {
  if (error instanceof ReadError) return error.message;
  if (codeOf(error) === 'ERR_BUFFER_TOO_LARGE') return pastLimit('embeddedSourceBytes').message;
  const isDamage = error instanceof RangeError || error instanceof BitstreamError || codeOf(error)?.startsWith('Z_');
  return isDamage ? 'it is damaged' : undefined;
}

/** The compile that made a container or a PDB. Undefined when it holds no source, as after `-Qstrip_debug`. */
export function shaderOfEmbeddedSource(place: Located, parts: ReadonlyMap<string, Buffer>): FoundShader | undefined {
  const [info, module] = [parts.get('SRCI'), parts.get('ILDB')];
  try {
    const embedded = info ? readSourceInfo(info) : module && readDebugModule(module);
    return embedded && shaderOfFiles(place, embedded);
  } catch (error) {
    const cause = causeOf(error);
    if (cause === undefined) throw error;
    return unusable(place, 'unreadable', `Its embedded source cannot be read: ${cause}.`);
  }
}
