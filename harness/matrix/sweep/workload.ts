import path from 'node:path';
import { collectShaders } from '../../corpus/collect.js';
import { namesOfPaths } from '../../corpus/walk.js';
import type { FoundContainer, FoundShader, FoundSource } from '../../corpus/shader.js';
import { InputError } from '../../support/errors.js';
import { isFolder, sha256 } from '../../support/files.js';
import { once } from '../../support/once.js';
import { plural } from '../../support/text.js';
import type { Compiler, Engine } from '../../toolchain/compiler.js';
import { nameOfPath } from '../../toolchain/find-compiler.js';
import type { Pair } from '../../toolchain/pair.js';
import { DEFAULT_SHADER_MODEL, type SweepOptions } from '../options.js';
import { typedPath } from '../reproduce.js';
import type { MatrixSession } from '../session.js';
import type { Root, CellResult, Workload } from '../workload.js';
import { containerSubject, readContainer } from './container-subject.js';
import { ask, unsupported, verdictOf } from './judge.js';
import { ReuseStore } from './reuse.js';
import { sourceSubject } from './source-subject.js';

const ENGINE: Engine = 'library';

function keyOf(shader: FoundSource | FoundContainer): string {
  const identity =
    shader.kind === 'source' ? JSON.stringify([shader.args, shader.cwd, shader.gate]) : readContainer(shader);
  return sha256(identity).slice(0, 32);
}

function rootsOf(paths: readonly string[]): Root[] {
  return namesOfPaths(paths).map(({ file, name }) =>
    isFolder(file) ? { folder: file, prefix: name && `${name}/` } : { folder: path.dirname(file), prefix: '' },
  );
}

interface Sweep {
  session: MatrixSession;
  store: ReuseStore;
  mayReuse: boolean;
}

function examiner(
  { session, store, mayReuse }: Sweep,
  shader: FoundShader,
  compiler: Compiler,
): (pair: Pair) => Promise<CellResult> {
  if (shader.kind === 'unusable') return () => Promise.resolve(unsupported(shader.reason));
  if (shader.kind === 'link') return () => Promise.resolve(unsupported('A sweep does not link.'));
  const key = keyOf(shader);
  const subject = once(() =>
    shader.kind === 'source' ? sourceSubject(shader, compiler) : containerSubject(shader, readContainer(shader)),
  );
  const onControl = once(async () => {
    const control = await session.control(compiler);
    return control && ask(session, subject(), control);
  });
  return async (pair) => {
    // A script's own hash says nothing of the compiler that it starts.
    const memory = compiler.libraryFile ? store.of(pair) : undefined;
    const earlier = mayReuse ? memory?.recall(key) : undefined;
    if (earlier) return earlier;
    const answer = (pair.validator ? undefined : await onControl()) ?? (await ask(session, subject(), pair));
    const control = answer.kind === 'accepted' || answer.kind === 'not-reached' ? undefined : await onControl();
    const verdict = Object.assign(verdictOf(subject(), pair, answer, control), subject().target);
    // A crash or a time-out may not happen again, so nothing that rests on one is kept.
    const isSettled =
      ['accepted', 'not-reached'].includes(answer.kind) || (answer.kind === 'rejected' && control?.dependencies);
    if (isSettled && answer.dependencies) memory?.keep(key, verdict, answer.dependencies);
    else memory?.forget(key);
    return verdict;
  };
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
  const sweep = {
    session,
    store: new ReuseStore(session.store.cacheFolder, paths, session.fileHashes),
    mayReuse: options.reuse ?? true,
  };
  const liveKeys = once(
    () =>
      new Set(
        shaders.flatMap((shader) => (shader.kind === 'unusable' || shader.kind === 'link' ? [] : [keyOf(shader)])),
      ),
  );
  return {
    command: 'sweep',
    names: paths.map(nameOfPath),
    roots: rootsOf(paths),
    tests: shaders,
    includes,
    engine: ENGINE,
    sharesWork: true,
    appliesTo: () => true,
    examine: (shader, compiler) => examiner(sweep, shader, compiler),
    selectionWords: (validator) => [
      ...['sweep', ...paths.map(typedPath), '--validators', validator, '--no-reuse'],
      ...includeFolders.flatMap((folder) => ['-I', typedPath(folder)]),
      ...defines.flatMap((define) => ['-D', define]),
      ...(options.shaderModel ? ['--shader-model', shaderModel] : []),
    ],
    finish: () => sweep.store.save(liveKeys),
  };
}
