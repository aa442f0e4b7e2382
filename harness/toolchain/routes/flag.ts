import { libraryOf, loadingObstacle, type Route } from './route.js';

/** The proposal's `-dxil-dll-path`. It comes first, so that a test's own use of the option wins. */
export const flagRoute: Route = {
  name: 'flag',
  isLoadedByCompiler: true,
  validatesLinking: false,
  obstacle: loadingObstacle,
  async join(joint) {
    const { alone } = await joint.compiler.executable();
    const flag = ['-dxil-dll-path', libraryOf(joint)];
    return (call) => alone.run(['dxc', 'dxv'].includes(call.name) ? { ...call, args: [...flag, ...call.args] } : call);
  },
};
