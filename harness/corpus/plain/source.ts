import path from 'node:path';
import type { SourceText } from '../../check/shader.js';
import { hasOption, optionValue, optionValues, type DxcArguments } from '../../dxc/arguments.js';
import { once } from '../../support/once.js';
import type { Stage } from '../build-settings.js';
import type { SweepOptions } from '../shader.js';
import { declarationsIn } from './declarations.js';
import { IncludeSearch } from './include-search.js';
import { piecesOf } from './preprocessor/lexer.js';
import { preprocess, type LexedFile, type Preprocessed } from './preprocessor/preprocess.js';
import { Program } from './program.js';
import { projectOf } from './project.js';

/** A source as the compiler sees it, for one stage. */
export interface View extends Preprocessed {
  includes: IncludeSearch;
  program: () => Program;
}

export const STAGE_MACRO = '__SHADER_TARGET_STAGE';

const STAGE_MACROS: Record<Stage, [name: string, value: number]> = {
  ps: ['PIXEL', 0],
  vs: ['VERTEX', 1],
  gs: ['GEOMETRY', 2],
  hs: ['HULL', 3],
  ds: ['DOMAIN', 4],
  cs: ['COMPUTE', 5],
  lib: ['LIBRARY', 6],
  ms: ['MESH', 13],
  as: ['AMPLIFICATION', 14],
};

/** Those of one recent compiler, whichever is tested. */
const COMPILER_MACROS = [
  ...['__hlsl_dx_compiler', '__DXC_VERSION_MAJOR=1', '__DXC_VERSION_MINOR=9', '__DXC_VERSION_RELEASE=2602'],
  ...Object.values(STAGE_MACROS).map(([name, value]) => `__SHADER_STAGE_${name}=${value}`),
];

function defining(defines: readonly string[]): LexedFile {
  const lines = defines.map((define) => `#define ${define.includes('=') ? define.replace('=', ' ') : `${define} 1`}`);
  return { file: '', pieces: piecesOf(lines.join('\n')) };
}

const builtIn = once(() => defining(COMPILER_MACROS));

/** One source and the options that it is compiled with. */
export class Source {
  /** The name of its file. An extension such as `.vert` tells of the stage, and stays. */
  readonly stem: string;
  private readonly lexed: LexedFile;
  private readonly command: DxcArguments;

  /** Paths in `command` are absolute. */
  constructor(
    readonly written: SourceText,
    command: DxcArguments,
    private readonly options: SweepOptions,
  ) {
    const { name, base, ext } = path.parse(written.name);
    this.stem = /^\.(?:hlsl|fx)/i.test(ext) ? name : base;
    this.lexed = projectOf(options).lexSource(written);
    this.command = { inputs: [], options: [...command.options, ...(options.dxcArgs?.options ?? [])] };
  }

  /** Throws InputError past a limit. */
  view(stage: Stage, moreDefines: readonly string[] = []): View {
    const { command, options } = this;
    const model = /_(6_\d+)$/.exec(optionValue(command, 'T') ?? '')?.[1] ?? options.shaderModel;
    const [major, minor] = model.split('_');
    const defines = [
      ...[
        `${STAGE_MACRO}=${STAGE_MACROS[stage][1]}`,
        `__SHADER_TARGET_MAJOR=${major}`,
        `__SHADER_TARGET_MINOR=${minor}`,
      ],
      `__HLSL_VERSION=${(optionValue(command, 'HV') ?? '2021').replace('x', '9')}`,
      ...(hasOption(command, 'enable-16bit-types') ? ['__HLSL_ENABLE_16_BIT'] : []),
      ...optionValues(command, 'D'),
      ...moreDefines,
    ];
    const includes = new IncludeSearch(projectOf(options), optionValues(command, 'I'), this.written);
    const { stretches, tested } = preprocess([builtIn(), defining(defines), this.lexed], includes);
    return { stretches, tested, includes, program: once(() => new Program(declarationsIn(stretches))) };
  }
}
