import { createRequire } from 'node:module';
import type * as Koffi from 'koffi';

// npm installs only this platform's build of koffi, so a worker under Wine is told where the Windows one is.
const koffiForWine = process.argv[2];

export const koffi = createRequire(import.meta.url)(koffiForWine ?? 'koffi') as typeof Koffi;

// The compiler recurses deeply, and koffi runs it on a stack of its own.
koffi.config({ sync_stack_size: 16 * 1024 * 1024 });

const CURRENT_THREAD = -2;
const BASIC_INFORMATION = { kind: 0, bytes: 48, threadBlockOffset: 8 };
const END_OF_HANDLERS = -1;

/**
 * Wine keeps a thread's handler of last resort in a list that it searches by stack address. Seen from koffi's stack
 * that handler comes first, so an exception that the library means to catch itself would end the process.
 * koffi has a handler of last resort of its own.
 */
function dropWineHandler(): void {
  const query = koffi.load('ntdll.dll').func('uint32 NtQueryInformationThread(intptr, int, void *, uint32, void *)');
  const { kind, bytes, threadBlockOffset } = BASIC_INFORMATION;
  const information = Buffer.alloc(bytes);
  if (query(CURRENT_THREAD, kind, information, bytes, null) !== 0) return;
  koffi.encode(information.readBigUInt64LE(threadBlockOffset), 'int64', END_OF_HANDLERS);
}

if (koffiForWine) dropWineHandler();
