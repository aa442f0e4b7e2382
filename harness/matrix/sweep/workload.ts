import path from 'node:path';
import type { FoundShader } from '../../corpus/shader.js';
import { namesOfPaths } from '../../corpus/walk.js';
import { compareVersions } from '../../dxc/version.js';
import { isFolder } from '../../support/files.js';
import { once } from '../../support/once.js';
import type { Engine } from '../../toolchain/compiler.js';
import { nameOfPath } from '../../toolchain/find-compiler.js';
import { INTERNAL } from '../../toolchain/validator.js';
import { DEFAULT_MIN_VALIDATED, type SweepOptions } from '../options.js';
import { typedPath } from '../reproduce.js';
import type { MatrixSession } from '../session.js';
import type { Root, Workload } from '../workload.js';
import { examiner, type Sweep } from './examine.js';
import { planSweep } from './plan.js';
import { ReuseStore } from './reuse.js';
import { keyOf, shaderOf } from './shader-of.js';
import { isVariation } from './variations.js';
import { isResult, withoutRepeatedBreaks } from './varied-cells.js';

const ENGINE: Engine = 'library';

function rootsOf(paths: readonly string[]): Root[] {
  return namesOfPaths(paths).map(({ file, name }) =>
    isFolder(file) ? { folder: file, prefix: name && `${name}/` } : { folder: path.dirname(file), prefix: '' },
  );
}

function optionWords(options: SweepOptions, nameOf: (folder: string) => string): string[] {
  const { includeFolders = [], defines = [], shaderModel, dxcArgs, vary } = options;
  return [
    ...includeFolders.flatMap((folder) => ['-I', nameOf(path.resolve(folder))]),
    ...defines.flatMap((define) => ['-D', define]),
    ...(shaderModel === undefined ? [] : ['--shader-model', shaderModel]),
    ...(dxcArgs ? ['--dxc-args', dxcArgs] : []),
    ...(vary ? ['--vary'] : []),
  ];
}

/** Any shaders, as the matrix runs them. */
export async function sweepWorkload(session: MatrixSession, options: SweepOptions): Promise<Workload<FoundShader>> {
  const { manifest, cacheFolder } = session.store;
  session.warmUp(ENGINE);
  const plan = await planSweep(options, manifest, session.fileHashes.see);
  const { paths, shaders, variations, includes, followShaderModel } = plan;
  const explaining = { searchesBytes: options.explain ?? true, timeoutSeconds: session.timeoutSeconds };
  const sweepKeptAs = (kind: string): Sweep => {
    const store = new ReuseStore(cacheFolder, [...paths, String(explaining.searchesBytes), kind], session);
    return { session, store, explaining, followShaderModel, libraries: new Map(), mayReuse: options.reuse ?? true };
  };
  // Kept apart, so that a sweep without variations neither reads their many verdicts nor drops them.
  const [plain, varied] = [sweepKeptAs('plain'), sweepKeptAs('varied')];
  const keysOf = (list: readonly FoundShader[]): (() => Set<string>) =>
    once(
      () =>
        new Set(list.flatMap((one) => (one.kind === 'unusable' ? [] : keyOf(one, followShaderModel.has(one.name))))),
    );
  const newestModels = new Map(manifest.releases.map(({ name, shaderModel }) => [name, shaderModel]));
  return {
    command: 'sweep',
    names: paths.map(nameOfPath),
    roots: rootsOf(paths),
    paths,
    options: optionWords(options, nameOfPath),
    minValidated: options.minValidated ?? DEFAULT_MIN_VALIDATED,
    tests: [...shaders, ...variations],
    includes,
    engine: ENGINE,
    sharesWork: true,
    appliesTo(found, validator) {
      if (!isVariation(found)) return true;
      const { shaderModel = '6.0' } = found;
      // The internal validator is the control, so it can show no break.
      return (
        validator !== INTERNAL.name && compareVersions(shaderModel, newestModels.get(validator) ?? shaderModel) <= 0
      );
    },
    examine(found, compiler) {
      if (!isVariation(found)) return examiner(plain, found, compiler);
      const examine = examiner(varied, found, compiler);
      if (options.filter && found.original.name.search(options.filter) < 0) return examine;
      return withoutRepeatedBreaks(
        examine,
        once(() => examiner(plain, found.original, compiler)),
      );
    },
    isResult,
    selectionWords: (validator) => [
      ...['sweep', ...paths.map(typedPath), '--validators', validator, '--no-reuse'],
      ...optionWords(options, typedPath),
    ],
    noteAllInputs() {
      for (const found of shaders)
        if (found.kind === 'source' || found.kind === 'link') session.inputs.addShader(shaderOf(found));
    },
    async finish() {
      await plain.store.save(keysOf(shaders));
      if (variations.length > 0) await varied.store.save(keysOf(variations));
    },
  };
}
