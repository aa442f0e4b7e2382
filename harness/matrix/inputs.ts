import path from 'node:path';
import { searchIncludes } from '../check/includes.js';
import type { Shader } from '../check/shader.js';
import { optionValues, type DxcArguments } from '../dxc/arguments.js';
import type { Dependency } from '../host/protocol.js';
import { withForwardSlashes } from '../support/files.js';
import { compareText } from '../support/order.js';
import type { FileHashes } from './file-hashes.js';
import type { Test } from './workload.js';

/** The sources and includes of a run. Two runs merge only if those that both have are the same. */
export class Inputs {
  private readonly files = new Set<string>();
  private readonly searched = new Set<string>();

  constructor(private readonly hashes: FileHashes) {}

  add(dependencies: readonly Dependency[]): void {
    for (const [file, hash] of dependencies) {
      if (hash === null || this.files.has(file)) continue;
      this.files.add(file);
      // Hashed now, as it was compiled.
      this.hashes.portable(file);
    }
  }

  /** For a compile that does not report what it reads. Its paths are absolute. */
  addCompile(args: DxcArguments): void {
    const folders = optionValues(args, 'I');
    const key = [...args.inputs, ...folders].join('\0');
    if (this.searched.has(key)) return;
    this.searched.add(key);
    this.add(searchIncludes(args.inputs, folders).dependencies);
  }

  addShader(shader: Shader): void {
    if (shader.kind === 'link') for (const library of shader.libraries) this.addShader(library);
    else if (shader.kind === 'source' && 'file' in shader.source)
      this.addCompile({ ...shader.args, inputs: [shader.source.file] });
  }

  /** By their paths from `folder`. The tests' own files are left out: the suite's digest covers them. */
  record(folder: string, tests: readonly Test[]): Record<string, string> | undefined {
    const covered = new Set(tests.map(({ file }) => file));
    const entries = [...this.files]
      .filter((file) => !covered.has(file))
      .map((file) => [withForwardSlashes(path.relative(folder, file)), this.hashes.portable(file)] as const)
      .sort(([left], [right]) => compareText(left, right));
    return entries.length > 0 ? Object.fromEntries(entries) : undefined;
  }
}
