import path from 'node:path';
import { readParts } from '../../dxc/container.js';
import { isFile, sha256 } from '../../support/files.js';
import { readBoundedFile } from '../../support/text.js';
import type { Compilation, CompileRequest, Operation, Operations, RequestOf } from '../protocol.js';
import { asUtf8 } from '../source-text.js';
import { withWatchedAllocator } from './allocator.js';
import { call, isFailure, optionalObject, own, queryInterface, type Method, type Pointer } from './com.js';
import { Assembler, Blob, Compiler, Linker, OperationResult, Result, Validator } from './dxc-api.js';
import { findExpectedPart } from './expected-part.js';
import { commitOf, createObject, keepLocaleLoaded, loadedValidator, versionOf } from './libraries.js';
import { createBlob, includeHandler, readBlob } from './objects.js';

let compilerLibrary = '';

function textOf(blob: Pointer | undefined): string {
  return blob ? readBlob(blob).toString().replace(/\0+$/, '') : '';
}

/** A method may fail by itself, or hand back a result that says that it failed. */
function readResult(callStatus: number, result: Pointer | undefined): Operation {
  if (isFailure(callStatus) || !result) return { status: callStatus || 0x80004005, errors: '' };
  const status = [0];
  call(result, OperationResult.getStatus, status);
  const output = optionalObject(result, OperationResult.getResult);
  return {
    status: status[0] ?? 0,
    errors: textOf(optionalObject(result, OperationResult.getErrorBuffer)),
    output: output ? readBlob(output) : undefined,
  };
}

function operate(object: Pointer, operation: Method, ...args: unknown[]): Operation {
  const result = [null];
  return readResult(call(object, operation, ...args, result), own(result));
}

function extraOutput(result: Pointer | undefined, name: string): Pointer | undefined {
  const outputs = result && queryInterface(result, Result.interfaceId);
  const kind = Result.OUTPUT_KINDS[name];
  const blob = [null];
  if (outputs && kind) call(outputs, Result.getOutput, kind, Blob.interfaceId, blob, null);
  return own(blob);
}

function readIncludeFile(file: string): Buffer | undefined {
  try {
    return isFile(file) ? readBoundedFile(file) : undefined;
  } catch {
    // The compiler reports it, with the line that asked for it.
    return undefined;
  }
}

function validateBlob(validator: Pointer, blob: Pointer, flags = 0): Operation {
  const { status, errors } = operate(validator, Validator.validate, blob, Validator.IN_PLACE_EDIT | flags);
  return { status, errors };
}

/** The validator is handed the compiler's own blob, as dxc does. It signs that, so the output is read first. */
function verdictOn({ status }: Operation, result: Pointer | undefined, library: string): Operation | undefined {
  const blob = result && !isFailure(status) ? optionalObject(result, OperationResult.getResult) : undefined;
  return blob ? validateBlob(createObject(library, Validator), blob) : undefined;
}

function compile(request: CompileRequest): Compilation {
  const includes = new Map<string, string | null>();
  const texts = new Map(
    Object.entries(request.includeTexts ?? {}).map(([name, text]) => [path.resolve(request.cwd, name), text]),
  );
  const fileOf = (name: string): string => path.resolve(request.cwd, name.replaceAll('\\', '/'));
  const binaries = new Set(request.binaryIncludes?.map(fileOf));
  const handler = includeHandler((name) => {
    const file = fileOf(name);
    const text = texts.get(file);
    if (text !== undefined) return { bytes: Buffer.from(text), isText: true };
    const bytes = readIncludeFile(file);
    includes.set(file, bytes ? sha256(bytes) : null);
    return bytes && (binaries.has(file) ? { bytes, isText: false } : { bytes: asUtf8(bytes), isText: true });
  });
  const defines = request.defines.map((define) => {
    const [name, ...value] = define.split('=');
    return { name, value: value.length > 0 ? value.join('=') : null };
  });
  const compiler = createObject(compilerLibrary, Compiler);
  const source = [createBlob(request.source, 'utf8'), request.sourceName];
  const target = [request.entry, request.profile];
  const [result, debugName, debugBlob] = [[null], [null as string | null], [null]];
  const rest = [request.args, request.args.length, defines, defines.length, handler, result];
  let status: number;
  if (request.preprocessOnly) status = call(compiler, Compiler.preprocess, ...source, ...rest);
  else if (!request.extras.includes('Fd')) status = call(compiler, Compiler.compile, ...source, ...target, ...rest);
  else status = call(compiler, Compiler.compileWithDebug, ...source, ...target, ...rest, debugName, debugBlob);
  const resultObject = own(result);
  const extras: Record<string, Buffer> = {};
  for (const name of request.extras) {
    const blob = name === 'Fd' ? own(debugBlob) : extraOutput(resultObject, name);
    if (blob) extras[name] = readBlob(blob);
  }
  const compiled = readResult(status, resultObject);
  return {
    verdict: request.validateWith === undefined ? undefined : verdictOn(compiled, resultObject, request.validateWith),
    includes: [...includes],
    extras,
    debugName: debugName[0] ?? undefined,
    remarks: textOf(extraOutput(resultObject, 'remarks')),
    ...compiled,
  };
}

function validate({ library = compilerLibrary, container }: RequestOf<'validate'>): Operation {
  const blob = createBlob(container, 'binary');
  const parts = readParts(container);
  const isRootSignature = typeof parts !== 'string' && parts.has('RTS0') && !parts.has('DXIL');
  const flags = isRootSignature ? Validator.ROOT_SIGNATURE_ONLY : 0;
  const { status, errors } = validateBlob(createObject(library, Validator), blob, flags);
  // The signature is written into the container that was handed in.
  return { status, errors, output: readBlob(blob) };
}

export const operations: Operations = {
  loadCompiler({ library }) {
    compilerLibrary = library;
    keepLocaleLoaded();
    const compiler = createObject(library, Compiler);
    // Older compilers search for a validator library once, when first asked for one. That must happen before any is
    // loaded here: the search would find it.
    createObject(library, Validator);
    return { version: versionOf(compiler), commit: commitOf(compiler), strayValidator: loadedValidator() };
  },

  validatorVersion: ({ library }) => versionOf(createObject(library, Validator)),

  compile,

  link({ libraries, entry, profile, args }) {
    const linker = createObject(compilerLibrary, Linker);
    for (const { name, container } of libraries) {
      const status = call(linker, Linker.registerLibrary, name, createBlob(container, 'binary'));
      if (isFailure(status)) return { status, errors: `${name} is not a shader library.\n` };
    }
    const names = libraries.map(({ name }) => name);
    return operate(linker, Linker.link, entry, profile, names, names.length, args, args.length);
  },

  assemble: ({ text }) =>
    operate(createObject(compilerLibrary, Assembler), Assembler.assembleToContainer, createBlob(text, 'binary')),

  disassemble({ container }) {
    const text = [null];
    const compiler = createObject(compilerLibrary, Compiler);
    const status = call(compiler, Compiler.disassemble, createBlob(container, 'binary'), text);
    return { status, errors: '', output: Buffer.from(textOf(own(text))) };
  },

  validate,

  findExpectedPart: (request) =>
    withWatchedAllocator(request.library, (createValidator) =>
      findExpectedPart(request, (container) => validateBlob(createValidator(), createBlob(container, 'binary'))),
    ),
};
