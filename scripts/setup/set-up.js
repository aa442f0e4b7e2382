import { build, buildIsCurrent } from './build.js';
import { ROOT, SetupError, readIfPresent } from './checkout.js';
import { installPackages, packagesAreCurrent } from './packages.js';

/** @param {string} version */
function rankOf(version) {
  const [major = 0, minor = 0] = version.split('.').map(Number);
  return { major, rank: major * 1000 + minor };
}

/** npm only warns of `engines`. On another Node it leaves out rolldown's native code, and the build fails obscurely. */
function checkNode() {
  const range = String(JSON.parse(readIfPresent('package.json') ?? '{}').engines?.node ?? '>=0.0');
  const running = rankOf(process.versions.node);
  const allowed = [...range.matchAll(/(\^|>=)(\d+\.\d+)/g)].map(([, operator, floor = '']) => ({
    floor,
    isOpen: operator === '>=',
    ...rankOf(floor),
  }));
  if (allowed.some(({ isOpen, major, rank }) => running.rank >= rank && (isOpen || running.major === major))) return;
  const choices = allowed.map(({ floor, isOpen, major }) => `${floor} or ${isOpen ? 'later' : `a later ${major}`}`);
  throw new SetupError(`error: this is Node ${process.versions.node}.\nInstall Node ${choices.join(', or ')}.`);
}

/** Asks again, since the run that held the lock may have done the work. */
async function renewWhatIsStale() {
  if (!packagesAreCurrent()) await installPackages();
  if (!buildIsCurrent()) await build();
}

/** Installs and builds what is stale. When nothing is, it starts no process and writes no file. */
export async function setUp() {
  checkNode();
  try {
    if (packagesAreCurrent() && buildIsCurrent()) return;
    const { withLock } = await import('./lock.js');
    await withLock(renewWhatIsStale);
  } catch (error) {
    if (!(error instanceof Error && 'syscall' in error)) throw error;
    throw new SetupError(`error: cannot set up ${ROOT}: ${error.message}\nCheck its permissions and the free space.`);
  }
}
