// Node 20 compiles a program anew on every start, which takes this one a tenth of a second. So the build saves the bytecode.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { Module, createRequire } from 'node:module';
import path from 'node:path';
import { Script } from 'node:vm';

type ModuleBody = (exports: unknown, require: unknown, module: Module, file: string, folder: string) => void;

const requireByNode = createRequire(import.meta.url);

/** Windows and WSL can share a checkout, and Node can be upgraded without a new build. */
const bytecodeFileOf = (file: string): string =>
  `${file}.${process.versions.v8}-${process.platform}-${process.arch}.bytecode`;

function compile(file: string, cachedData?: Buffer): Script {
  const source = `(function (exports, require, module, __filename, __dirname) {${readFileSync(file, 'utf8')}\n})`;
  return new Script(source, { filename: file, cachedData });
}

/** `withEveryFunction` must have V8 compile at once the functions that it would leave until their first call. */
export function saveBytecode(file: string, withEveryFunction: (work: () => Script) => Script): void {
  writeFileSync(bytecodeFileOf(file), withEveryFunction(() => compile(file)).createCachedData());
}

/** As `require`, for a file of the bundle. Without bytecode for this Node, it is `require`. */
export function requireWithBytecode(file: string): unknown {
  const loaded = requireByNode.cache[file];
  if (loaded) return loaded.exports;
  if (!existsSync(bytecodeFileOf(file))) return requireByNode(file);
  const module = Object.assign(new Module(file), { filename: file, loaded: true });
  requireByNode.cache[file] = module;
  const folder = path.dirname(file);
  const require = (name: string): unknown =>
    name.startsWith('./') ? requireWithBytecode(path.join(folder, name)) : requireByNode(name);
  const body = compile(file, readFileSync(bytecodeFileOf(file))).runInThisContext() as ModuleBody;
  body(module.exports, require, module, file, folder);
  return module.exports;
}
