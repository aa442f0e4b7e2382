import { stage } from '../stage.js';
import { libraryOf, loadingObstacle, type Route } from './route.js';

/** Copies of the compiler and the validator in one folder, for compilers that search for the library by name. */
export const sideBySideRoute: Route = {
  name: 'side-by-side',
  isLoadedByCompiler: true,
  validatesLinking: true,
  obstacle: (joint) =>
    loadingObstacle(joint) ??
    (joint.compiler.layout.library ? undefined : 'no dxcompiler library was found beside dxc'),
  async join(joint) {
    const { alone } = await joint.compiler.executable();
    const staged = await stage(alone, { validatorFile: libraryOf(joint), isTemporary: joint.markedCopy !== undefined });
    return (call) => staged.run(call);
  },
};
