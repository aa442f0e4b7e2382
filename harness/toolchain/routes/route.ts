import type { Tools } from '../call.js';
import type { Compiler } from '../compiler.js';
import type { Validator } from '../validator.js';

export const ROUTE_NAMES = ['env', 'flag', 'side-by-side', 'host'] as const;
export type RouteName = (typeof ROUTE_NAMES)[number];

export interface Pairing {
  compiler: Compiler;
  validator: Validator;
  /** For a proof: a marked copy of the library, to be used in its place. */
  markedCopy?: string;
}

/** One way of making a compiler's tools use a validator. Whether it works is for the proof to find out. */
export interface Route {
  name: RouteName;
  /** The compiler loads the library, so only a marked copy can show which one it loaded. */
  isLoadedByCompiler: boolean;
  /** The compiler's linker uses this validator too. */
  validatesLinking: boolean;
  /** Why it is not worth trying. */
  obstacle(pairing: Pairing): string | undefined;
  join(pairing: Pairing): Promise<Tools>;
}

/** What keeps dxc from loading the library itself. */
export function loadingObstacle({ compiler, validator }: Pairing): string | undefined {
  if (compiler.engine === 'library') return 'it needs a dxc executable, and the compiler is a library';
  const { platform, isScript } = compiler.layout;
  return isScript || platform === validator.hosted.platform
    ? undefined
    : `a ${platform} dxc cannot load a ${validator.hosted.platform} library`;
}

export function libraryOf({ markedCopy, validator }: Pairing): string {
  return markedCopy ?? validator.stored.path;
}
