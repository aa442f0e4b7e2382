import { createRequire } from 'node:module';
import type * as Koffi from 'koffi';

// npm installs only this platform's build of koffi, so a worker under Wine is told where the Windows one is.
export const koffi = createRequire(import.meta.url)(process.argv[2] ?? 'koffi') as typeof Koffi;

// The compiler recurses deeply, and koffi runs it on a stack of its own.
koffi.config({ sync_stack_size: 16 * 1024 * 1024 });
