import type { CompilerRecord, PairRecord } from '../results/schema.js';
import { UserError, messageOf } from '../support/errors.js';
import type { Compiler } from '../toolchain/compiler.js';
import type { Pair } from '../toolchain/pair.js';
import { UnprovedError } from '../toolchain/proof.js';
import { hasCurrent, type NamedValidator } from '../toolchain/validator.js';

export function compilerRecord(compiler: Compiler): CompilerRecord {
  const { name, engine, versionText, executableFile, libraryFile, pinned, build } = compiler;
  const binaries = engine === 'library' ? [libraryFile, executableFile] : [executableFile, libraryFile];
  return {
    name,
    kind: engine,
    version: versionText,
    binaries: binaries.filter((binary) => binary !== undefined),
    hasCurrent: hasCurrent(compiler),
    build,
    note: pinned?.note ?? (build && `commit ${build.commit.slice(0, 9)}, build ${build.id} of DXC's CI; not a release`),
  };
}

export function provedRecord({ compiler, named, validator, connection, ceilings }: Pair): PairRecord {
  const release = named.release ? undefined : validator?.release;
  const notes = [
    ...compiler.notes,
    ...(validator?.notes ?? []),
    ...(release ? [`This is release ${release.name}.`] : []),
  ];
  return {
    compiler: compiler.name,
    validator: named.name,
    state: 'proved',
    route: connection.route?.name,
    proof: connection.proof,
    released: named.release !== undefined,
    validatorVersion: validator?.hosted.version ?? compiler.version,
    shaderModel: ceilings.validator,
    library: validator?.stored,
    engine: compiler.engine,
    notes: notes.length > 0 ? notes : undefined,
  };
}

const UNPROVED_REMEDY = 'Leave out --via, so that every route is tried. "doctor" shows what the compiler does.';

export function failedRecord(compiler: string, named: NamedValidator, error: unknown): PairRecord {
  const isUnproved = error instanceof UnprovedError;
  return {
    compiler,
    validator: named.name,
    state: isUnproved ? 'unproved' : 'unavailable',
    reason: messageOf(error),
    remedy: isUnproved ? UNPROVED_REMEDY : error instanceof UserError ? error.remedy : undefined,
    released: named.release !== undefined,
  };
}
