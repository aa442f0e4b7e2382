import { libraryOf, loadingObstacle, type Route } from './route.js';

/** The proposal's `-dxil-dll-path`. It comes first, so that a test's own use of the option wins. */
export const flagRoute: Route = {
  name: 'flag',
  isLoadedByCompiler: true,
  validatesLinking: false,
  obstacle: loadingObstacle,
  async join(pairing) {
    const { isolated } = await pairing.compiler.executable();
    const flag = ['-dxil-dll-path', libraryOf(pairing)];
    return (call) =>
      isolated.run(['dxc', 'dxv'].includes(call.name) ? { ...call, args: [...flag, ...call.args] } : call);
  },
};
