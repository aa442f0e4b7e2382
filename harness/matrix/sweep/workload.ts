import path from 'node:path';
import { collectShaders } from '../../corpus/collect.js';
import type { FoundShader } from '../../corpus/shader.js';
import { namesOfPaths } from '../../corpus/walk.js';
import { InputError } from '../../support/errors.js';
import { isFolder } from '../../support/files.js';
import { once } from '../../support/once.js';
import { plural } from '../../support/text.js';
import type { Engine } from '../../toolchain/compiler.js';
import { nameOfPath } from '../../toolchain/find-compiler.js';
import { DEFAULT_MIN_VALIDATED, DEFAULT_SHADER_MODEL, type SweepOptions } from '../options.js';
import { typedPath } from '../reproduce.js';
import type { MatrixSession } from '../session.js';
import type { Root, Workload } from '../workload.js';
import { examiner } from './examine.js';
import { ReuseStore } from './reuse.js';
import { keyOf, shaderOf } from './shader-of.js';

const ENGINE: Engine = 'library';

function rootsOf(paths: readonly string[]): Root[] {
  return namesOfPaths(paths).map(({ file, name }) =>
    isFolder(file) ? { folder: file, prefix: name && `${name}/` } : { folder: path.dirname(file), prefix: '' },
  );
}

/** Any shaders, as the matrix runs them. */
export async function sweepWorkload(session: MatrixSession, options: SweepOptions): Promise<Workload<FoundShader>> {
  const paths = [...new Set(options.paths.map((given) => path.resolve(given)))];
  const { defines = [], shaderModel = DEFAULT_SHADER_MODEL } = options;
  const includeFolders = (options.includeFolders ?? []).map((folder) => path.resolve(folder));
  const onRead = session.fileHashes.see;
  session.warmUp(ENGINE);
  const { shaders, includes } = await collectShaders(paths, { includeFolders, defines, shaderModel, onRead });
  if (shaders.length === 0) {
    throw new InputError(
      `No shader was found in ${paths.join(', ')}; ${plural(includes.length, 'source file')} looked like includes.`,
      'A source needs a RUN line, a [shader("...")] attribute, a stage in its name (blur_ps.hlsl), or a config or option file.',
    );
  }
  const explaining = { searchesBytes: options.explain ?? true, timeoutSeconds: session.timeoutSeconds };
  const optionWords = (nameOf: (folder: string) => string): string[] => [
    ...includeFolders.flatMap((folder) => ['-I', nameOf(folder)]),
    ...defines.flatMap((define) => ['-D', define]),
    ...(shaderModel === DEFAULT_SHADER_MODEL ? [] : ['--shader-model', shaderModel]),
  ];
  const sweep = {
    session,
    store: new ReuseStore(session.store.cacheFolder, [...paths, String(explaining.searchesBytes)], session),
    explaining,
    mayReuse: options.reuse ?? true,
  };
  const liveKeys = once(
    () => new Set(shaders.flatMap((shader) => (shader.kind === 'unusable' ? [] : [keyOf(shader)]))),
  );
  return {
    command: 'sweep',
    names: paths.map(nameOfPath),
    roots: rootsOf(paths),
    paths,
    options: optionWords(nameOfPath),
    minValidated: options.minValidated ?? DEFAULT_MIN_VALIDATED,
    tests: shaders,
    includes,
    engine: ENGINE,
    sharesWork: true,
    appliesTo: () => true,
    examine: (shader, compiler) => examiner(sweep, shader, compiler),
    selectionWords: (validator) => [
      ...['sweep', ...paths.map(typedPath), '--validators', validator, '--no-reuse'],
      ...optionWords(typedPath),
    ],
    noteAllInputs() {
      for (const found of shaders)
        if (found.kind === 'source' || found.kind === 'link') session.inputs.addShader(shaderOf(found));
    },
    finish: () => sweep.store.save(liveKeys),
  };
}
