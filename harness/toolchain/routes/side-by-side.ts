import { stage } from '../stage.js';
import { libraryOf, loadingObstacle, type Route } from './route.js';

/** Copies of the compiler and the validator in one folder, for compilers that search for the library by name. */
export const sideBySideRoute: Route = {
  name: 'side-by-side',
  isLoadedByCompiler: true,
  validatesLinking: true,
  obstacle: (pairing) =>
    loadingObstacle(pairing) ??
    (pairing.compiler.layout.library ? undefined : 'no dxcompiler library was found beside dxc'),
  async join(pairing) {
    const { isolated } = await pairing.compiler.executable();
    const staged = await stage(isolated, {
      validatorFile: libraryOf(pairing),
      isTemporary: pairing.markedCopy !== undefined,
    });
    return (call) => staged.run(call);
  },
};
