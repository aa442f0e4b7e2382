import { build, buildIsCurrent } from './build.js';
import { ROOT, SetupError, readIfPresent } from './checkout.js';
import { installPackages, packagesAreCurrent } from './packages.js';

/** npm only warns of `engines`, and an older Node fails later with a stack trace from some package. */
function checkNode() {
  const floor = /[\d.]+/.exec(JSON.parse(readIfPresent('package.json') ?? '{}').engines?.node)?.[0] ?? '0';
  const [wanted = 0, running = 0] = [floor, process.versions.node].map((version) => {
    const [major = 0, minor = 0] = version.split('.').map(Number);
    return major * 1000 + minor;
  });
  if (running < wanted) throw new SetupError(`error: this is Node ${process.version}.\nInstall ${floor} or later.`);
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
