import type { Command } from 'commander';
import { checkProposal } from '../doctor/proposal.js';
import { NATIVE_PLATFORM } from '../host/platform.js';
import { findWine } from '../host/wine.js';
import { MatrixSession, type Slot } from '../matrix/session.js';
import { printable, withoutCommands } from '../report/escape.js';
import { UnavailableError } from '../support/errors.js';
import { ExitStatus } from '../support/exit-status.js';
import { packageVersion } from '../support/package.js';
import type { Compiler } from '../toolchain/compiler.js';
import { hasCurrent } from '../toolchain/validator.js';
import { VALIDATORS_HELP, addCompilerOptions, pairOptionsOf, type PairFlags } from './matrix-options.js';
import { addSourceOptions } from './source-options.js';

type Row = [label: string, text: string | undefined];

const SIBLING_TOOLS = ['dxv', 'dxa', 'dxr', 'dxopt', 'opt'];

function printSection(title: string, rows: Row[]): void {
  const width = Math.max(...rows.map(([label]) => label.length));
  const lines = rows.flatMap(([label, text]) =>
    (text?.split('\n') ?? []).map((line, index) => `  ${(index === 0 ? label : '').padEnd(width)}  ${line}`),
  );
  console.log(withoutCommands(printable([title, ...lines, ''].join('\n'))));
}

function describeWine(): string | undefined {
  try {
    return NATIVE_PLATFORM === 'windows' ? undefined : findWine();
  } catch (error) {
    if (!(error instanceof UnavailableError)) throw error;
    return `missing. ${error.message}\n${error.remedy}`;
  }
}

async function toolRows(compiler: Compiler): Promise<Row[]> {
  if (compiler.engine === 'library') return [];
  const { isolated } = await compiler.executable();
  const missing = SIBLING_TOOLS.filter((name) => !isolated.has(name));
  const remedy = compiler.layout.sourceTree ? `\ncmake --build <build folder> --target ${missing.join(' ')}` : '';
  return [
    ['tools', SIBLING_TOOLS.filter((name) => isolated.has(name)).join(', ') || undefined],
    [
      'missing',
      missing.length > 0 ? `${missing.join(', ')}: tests that use these are UNSUPPORTED${remedy}` : undefined,
    ],
  ];
}

async function printCompiler(compiler: Compiler): Promise<void> {
  const { name, pinned, layout } = compiler;
  const noCurrent = `none${layout.sourceTree ? '\ncmake --build <build folder> --target dxildll' : ''}`;
  printSection(`Compiler ${name}${pinned?.note ? ` (${pinned.note})` : ''}`, [
    ['version', compiler.versionText],
    ['executable', layout.executable ?? 'none'],
    ['library', layout.library ?? 'none'],
    ...(await toolRows(compiler)),
    ['current', layout.current ?? (hasCurrent(compiler) ? `that of release ${name}` : noCurrent)],
    ['source tree', layout.sourceTree],
  ]);
}

function pairRow({ record }: Slot): Row {
  const { state, route, library, validatorVersion, shaderModel, notes = [], reason, remedy } = record;
  const lines =
    state === 'proved'
      ? [
          `proved${route ? ` by ${route}` : ''}: validator ${validatorVersion}, up to shader model ${shaderModel}`,
          library?.path,
        ]
      : [`${state}: ${reason}`, remedy];
  return [record.validator, [...lines, ...notes].filter(Boolean).join('\n')];
}

async function printProposal(compiler: Compiler, slots: readonly Slot[]): Promise<void> {
  const loadable = slots
    .flatMap(({ pair }) => pair?.validator ?? [])
    .findLast(({ hosted }) => compiler.layout.isScript || hosted.platform === compiler.layout.platform);
  const rules = await checkProposal(compiler, loadable?.stored.path);
  printSection(
    `The proposal (INF-0005), as tried on ${compiler.name}`,
    rules.map(({ rule, state, detail }) => [state, `${rule}${detail ? `: ${detail}` : ''}`]),
  );
}

async function doctor(validators: string[], flags: PairFlags): Promise<void> {
  const session = new MatrixSession({
    ...pairOptionsOf(flags, validators),
    listener: (event) => event.type === 'note' && console.error(printable(event.text)),
  });
  try {
    printSection(`dxc-backcompat ${packageVersion()}`, [
      ['Node', `${process.version} on ${process.platform}-${process.arch}`],
      ['Wine', describeWine()],
      ['manifest', session.store.manifest.file],
      ['cache', session.store.cacheFolder],
    ]);
    await session.open('executable');
    session.signal.throwIfAborted();
    for (const name of new Set(session.slots.map(({ record }) => record.compiler))) {
      const compiler = session.compilers.find((opened) => opened.name === name);
      const slots = session.slots.filter(({ record }) => record.compiler === name);
      if (compiler) await printCompiler(compiler);
      printSection(`Pairs of ${name}`, slots.map(pairRow));
      if (compiler) await printProposal(compiler, slots);
    }
    process.exitCode = session.slots.every(({ pair }) => pair) ? ExitStatus.passed : ExitStatus.incomplete;
  } finally {
    await session.close();
  }
}

export function register(program: Command): void {
  const command = program
    .command('doctor')
    .summary('show which compilers and validators can be used here, and what is missing')
    .description(
      'Shows what was found, tries each compiler with each validator, and says how to get what is missing (exit status ' +
        "3). It also tries the compiler against the proposal INF-0005's rules for choosing a validator; a broken rule " +
        'does not change the exit status.',
    )
    .argument('[validator...]', VALIDATORS_HELP);
  addSourceOptions(addCompilerOptions(command)).action(doctor);
}
