import path from 'node:path';
import { once, remember } from '../../../support/once.js';
import { ReadError } from '../../limits.js';
import type { BuildFile } from '../kinds.js';
import type { Trace } from '../trace.js';
import { parseCMake, type Invocation } from './parse.js';

const DEFINITION = /^[ \t]*(?:function|macro)\s*\(\s*(\w+)/gim;

/** The CMake files of a sweep, which its readings share. `leading` are those that may bear on shaders. */
export class Tree {
  private readonly parsed = new Map<string, Invocation[]>();
  private readonly modules = once(() => {
    const modules = this.leading.filter(({ extension }) => extension === '.cmake');
    return new Map(
      modules.flatMap(({ file, text }) =>
        [...text.matchAll(DEFINITION)].map(([, name = '']) => [name.toLowerCase(), file]),
      ),
    );
  });

  constructor(private readonly leading: readonly BuildFile[]) {}

  parse(file: string, trace: Trace): Invocation[] {
    const text = trace.read(file);
    try {
      return remember(this.parsed, file, () => parseCMake(text));
    } catch (error) {
      if (file === trace.root.file || !(error instanceof ReadError)) throw error;
      if (file.endsWith('.cmake') && /[df]xc|hlsl/i.test(text))
        throw new ReadError(`in ${path.basename(file)}, ${error.message}`);
      // A list file that bears on shaders is read by itself later, and is named then.
      trace.visited.delete(file);
      return [];
    }
  }

  /** Whether a folder is worth entering. One that was not swept has not been looked at. */
  isRelevant(listFile: string, trace: Trace): boolean {
    const start = path.dirname(listFile) + path.sep;
    return (
      !trace.shared.disk.sweptNamed('CMakeLists.txt').includes(listFile) ||
      this.leading.some(({ kind, file }) => kind === 'cmake' && file.startsWith(start))
    );
  }

  /** For a helper whose module was not included in a way that could be followed. */
  moduleDefining(name: string): string | undefined {
    return this.modules().get(name);
  }
}
