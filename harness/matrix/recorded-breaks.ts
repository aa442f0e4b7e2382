import { existsSync } from 'node:fs';
import path from 'node:path';
import { shaderOfRecord, type LinkShader, type Shader, type SourceShader } from '../check/shader.js';
import { mapPaths } from '../dxc/arguments.js';
import type { Store } from '../fetch/store.js';
import type { Manifest } from '../manifest/manifest.js';
import { findCompiler, selectValidators } from '../manifest/select.js';
import { faultsOf } from '../results/faults.js';
import { groupBy, pairKey } from '../results/keys.js';
import type { Cell, Results } from '../results/schema.js';
import { InputError } from '../support/errors.js';
import { isFile } from '../support/files.js';
import { compareText } from '../support/order.js';
import { chooseCompiler, type CompilerChoice } from '../toolchain/find-compiler.js';
import { nameValidators, type NamedValidator } from '../toolchain/validator.js';
import { SHIPPED_SUITE } from './suite/find-suites.js';

/** A cell that shows one break in its fields. */
export type RecordedBreak = Cell & { cause: string };

/** Where things are now, for results that another machine made. */
export interface Whereabouts {
  /** The suites or swept paths, in the order of the run. */
  root?: readonly string[];
  validator?: string;
}

const hasSource = ({ shader }: Cell): boolean => shader !== undefined && shaderOfRecord(shader) !== undefined;

/** Those with a source first, and of them the smallest. */
function bySuitability(left: Cell, right: Cell): number {
  const size = ({ sourceBytes }: Cell): number => sourceBytes ?? Number.MAX_SAFE_INTEGER;
  return Number(hasSource(right)) - Number(hasSource(left)) || size(left) - size(right);
}

/** Every break, known or not, by its cause. The best example of each comes first. */
export function breaksByCause(results: Results, wanted?: string): Map<string, RecordedBreak[]> {
  const breaks = results.cells.flatMap(faultsOf).filter(({ finding }) => finding === 'break');
  const named = breaks.filter((cell): cell is RecordedBreak => cell.cause !== undefined).sort(bySuitability);
  if (breaks.length > 0 && named.length === 0) {
    throw new InputError(
      'These results are from a version that recorded no causes.',
      'Run the tests or the sweep again.',
    );
  }
  const groups = [...groupBy(named, ({ cause }) => cause)].sort(([left], [right]) => compareText(left, right));
  const chosen = groups.filter(([cause]) => cause === (wanted ?? cause));
  if (chosen.length > 0 || wanted === undefined) return new Map(chosen);
  throw new InputError(
    `No break in these results has the cause ${wanted}.`,
    groups.length > 0 ? `Their causes are: ${groups.map(([cause]) => cause).join(' ')}` : 'They have no break at all.',
  );
}

function relocator({ suite }: Results, given: readonly string[]): (file: string) => string {
  const before = suite.roots ?? [];
  const isShippedElsewhere = suite.shipped === true && !before.every((root) => existsSync(root));
  const now = given.length === 0 && isShippedElsewhere ? [SHIPPED_SUITE] : given;
  if (now.length === 0) return (file) => file;
  if (now.length !== before.length) {
    throw new InputError(
      `The run had ${before.length} of its own paths, and --root names ${now.length}.`,
      `Give one --root for each, in this order: ${before.join(', ')}`,
    );
  }
  const theirs = before[0]?.startsWith('/') ? path.posix : path.win32;
  return (file) => {
    const steps = before.map((root) => theirs.relative(root, file).split(theirs.sep));
    // What lay outside them all, such as an include folder, is looked for from the first.
    const place = Math.max(
      0,
      steps.findIndex(([first]) => first !== '..'),
    );
    return path.resolve(now[place] ?? '', ...(steps[place] ?? []));
  };
}

function relocated<Kind extends Shader>(shader: Kind, move: (file: string) => string): Kind {
  if (shader.kind === 'container') return shader;
  const args = mapPaths(shader.args, move);
  if (shader.kind === 'link')
    return { ...shader, args, libraries: shader.libraries.map((each) => relocated(each, move)) };
  if ('text' in shader.source) return { ...shader, args };
  const file = move(shader.source.file);
  if (isFile(file)) return { ...shader, args, source: { file } };
  throw new InputError(`The shader ${file} is not on this machine.`, 'Name the suite or the swept folder with --root.');
}

/** Undefined for a container, and for a break that is no single shader's, such as a CHECK line's. */
export function shaderOfBreak(
  results: Results,
  cell: RecordedBreak,
  { root = [] }: Whereabouts,
): SourceShader | LinkShader | undefined {
  const shader = cell.shader && shaderOfRecord(cell.shader);
  return shader && relocated(shader, relocator(results, root));
}

/** The compiler that made a cell. */
export function compilerOfBreak(manifest: Manifest, results: Results, cell: Cell): CompilerChoice {
  const record = results.compilers.find(({ name }) => name === cell.compiler);
  if (record?.build) return chooseCompiler(manifest, `ci:${record.build.commit}`);
  const [binary] = record?.binaries ?? [];
  if (binary?.source === 'local' && isFile(binary.path)) return chooseCompiler(manifest, binary.path);
  if (findCompiler(manifest, cell.compiler)) return chooseCompiler(manifest, cell.compiler);
  throw new InputError(`The compiler ${binary?.path ?? cell.compiler} is not on this machine.`, 'Name it with --dxc.');
}

function selectorOfValidator(manifest: Manifest, results: Results, cell: Cell): string {
  const { library, released } = results.pairs.find((pair) => pairKey(pair) === pairKey(cell)) ?? {};
  const isRelease = released === true && manifest.releases.some(({ name }) => name === cell.validator);
  if (library && isFile(library.path) && (library.source === 'local' || !isRelease)) return library.path;
  if (isRelease) return cell.validator;
  throw new InputError(
    `The validator ${library?.path ?? cell.validator} is not on this machine.`,
    'Name its library or its release with --validator.',
  );
}

/** The validator that refused a cell's shader. It stays the same library whichever compiler it is paired with. */
export async function validatorOfBreak(
  store: Store,
  results: Results,
  cell: Cell,
  { validator }: Whereabouts,
): Promise<NamedValidator> {
  const selector = validator ?? selectorOfValidator(store.manifest, results, cell);
  const [named, ...more] = await nameValidators(store, selectValidators(store.manifest, [selector]));
  if (named && more.length === 0 && named.choice.kind !== 'internal') return named;
  throw new InputError(`--validator ${selector} is not one external validator.`, 'Name one release, or one library.');
}
