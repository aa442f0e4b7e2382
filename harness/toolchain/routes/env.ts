import { libraryOf, loadingObstacle, type Route } from './route.js';

/** The library's path in DXC_DXIL_DLL_PATH, in the child's environment only. */
export const envRoute: Route = {
  name: 'env',
  isLoadedByCompiler: true,
  validatesLinking: false,
  obstacle: loadingObstacle,
  async join(pairing) {
    const { isolated } = await pairing.compiler.executable();
    return (call) => isolated.run(call, libraryOf(pairing));
  },
};
