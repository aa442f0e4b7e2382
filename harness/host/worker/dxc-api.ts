import { OUT_NUMBER, OUT_POINTER, POINTER, WIDE_TEXT, WIDE_TEXTS, guid, method } from './com.js';
import { koffi } from './koffi.js';

// The part of DXC's COM interface that is used here. Slots 0 to 2 are IUnknown's.

export interface ComClass {
  name: string;
  classId: Buffer;
  interfaceId: Buffer;
}

function comClass(name: string, classId: string, interfaceId: string): ComClass {
  return { name, classId: guid(classId), interfaceId: guid(interfaceId) };
}

const DEFINES = koffi.pointer(koffi.struct({ name: WIDE_TEXT, value: WIDE_TEXT }));
const ARGUMENTS_AND_INCLUDES = [WIDE_TEXTS, 'uint32', DEFINES, 'uint32', POINTER];
const COMPILE = [POINTER, WIDE_TEXT, WIDE_TEXT, WIDE_TEXT, ...ARGUMENTS_AND_INCLUDES, OUT_POINTER];

// dxc itself calls IDxcCompiler2, whose defaults for debug information differ from IDxcCompiler3's.
export const Compiler = {
  ...comClass('compiler', '73e22d93-e6ce-47f3-b5bf-f0664f39c1b0', 'a005a9d9-b8bb-4594-b5c9-0e633bec4d37'),
  compile: method(3, COMPILE),
  preprocess: method(4, [POINTER, WIDE_TEXT, ...ARGUMENTS_AND_INCLUDES, OUT_POINTER]),
  disassemble: method(5, [POINTER, OUT_POINTER]),
  compileWithDebug: method(6, [...COMPILE, koffi.out(koffi.pointer(WIDE_TEXT)), OUT_POINTER]),
};

export const Validator = {
  ...comClass('validator', '8ca3e215-f728-4cf3-8cdd-88af917587a1', 'a6e82bd2-1fd7-4826-9811-2857e797f49a'),
  validate: method(3, [POINTER, 'uint32', OUT_POINTER]),
  IN_PLACE_EDIT: 1,
  ROOT_SIGNATURE_ONLY: 2,
};

export const Linker = {
  ...comClass('linker', 'ef6a8087-b0ea-4d56-9e45-d07e1a8b7806', 'f1b5be2a-62dd-4327-a1c2-42ac1e1e78e6'),
  registerLibrary: method(3, [WIDE_TEXT, POINTER]),
  link: method(4, [WIDE_TEXT, WIDE_TEXT, WIDE_TEXTS, 'uint32', WIDE_TEXTS, 'uint32', OUT_POINTER]),
};

export const Assembler = {
  ...comClass('assembler', 'd728db68-f903-4f80-94cd-dccf76ec7151', '091f7a26-1c1f-4948-904b-e6e3a8a771d5'),
  assembleToContainer: method(3, [POINTER, OUT_POINTER]),
};

export const Blob = {
  interfaceId: guid('8ba5fb08-5195-40e2-ac58-0d989c3a0102'),
  encodingInterfaceId: guid('7241d424-2646-4191-97c0-98e96e42fc68'),
  getBufferPointer: method(3, [], POINTER),
  getBufferSize: method(4, [], 'size_t'),
  getEncoding: method(5, [POINTER, POINTER]),
};

export const IncludeHandler = {
  interfaceId: guid('7f61fc7d-950d-467f-b3e3-3c02fb49187c'),
  loadSource: method(3, [WIDE_TEXT, POINTER]),
};

export const OperationResult = {
  getStatus: method(3, [OUT_NUMBER]),
  getResult: method(4, [OUT_POINTER]),
  getErrorBuffer: method(5, [OUT_POINTER]),
};

export const Result = {
  interfaceId: guid('58346cda-dde7-4497-9461-6f87af5e0659'),
  getOutput: method(7, ['uint32', POINTER, OUT_POINTER, POINTER]),
  OUTPUT_KINDS: { Fsh: 4, Fre: 8, Frs: 9, remarks: 11 } as Record<string, number>,
};

export const VersionInfo = {
  interfaceId: guid('b04f5b50-2059-4f12-a8ff-a1e0cde1cc7e'),
  commitInterfaceId: guid('fb6904c4-42f0-4b62-9c46-983af7da7c83'),
  getVersion: method(3, [OUT_NUMBER, OUT_NUMBER]),
  getCommitInfo: method(5, [OUT_NUMBER, koffi.out(koffi.pointer('const char *'))]),
};
