import { compareShaderModels, type Stage } from '../build-settings.js';
import type { SweepOptions } from '../shader.js';

export interface Target {
  stage: Stage;
  /** The first shader model that has the stage, where that is not 6_0. */
  since?: string;
}

interface StageWords extends Target {
  /** What `[shader("...")]` calls it. */
  attributes: string;
  /** What file and function names call it. */
  names: string;
  /** Its mark in `name-v.hlsl`. */
  letter?: string;
}

const TABLE: StageWords[] = [
  { stage: 'vs', attributes: 'vertex', names: 'vs vsh vert vertex', letter: 'v' },
  { stage: 'ps', attributes: 'pixel', names: 'ps psh fs frag pixel fragment', letter: 'p' },
  { stage: 'gs', attributes: 'geometry', names: 'gs gsh geom', letter: 'g' },
  { stage: 'hs', attributes: 'hull', names: 'hs hsh tesc hull', letter: 'h' },
  { stage: 'ds', attributes: 'domain', names: 'ds dsh tese domain', letter: 'd' },
  { stage: 'cs', attributes: 'compute', names: 'cs csh comp compute', letter: 'c' },
  { stage: 'ms', since: '6_5', attributes: 'mesh', names: 'ms msh', letter: 'm' },
  { stage: 'as', since: '6_5', attributes: 'amplification', names: 'as ash task amplification', letter: 'a' },
  {
    stage: 'lib',
    since: '6_3',
    attributes: 'raygeneration intersection anyhit closesthit miss callable',
    names: 'lib rgen rint rahit rchit rmiss rcall',
  },
  { stage: 'lib', since: '6_8', attributes: 'node', names: '' },
];

function indexBy(wordsOf: (row: StageWords) => string | undefined): Map<string, Target> {
  return new Map(TABLE.flatMap((row) => (wordsOf(row)?.match(/\S+/g) ?? []).map((word) => [word, row] as const)));
}

const BY_ATTRIBUTE = indexBy((row) => row.attributes);
const BY_WORD = indexBy((row) => row.names);
const BY_LETTER = indexBy((row) => row.letter);

export function targetOfAttribute(attribute: string): Target | undefined {
  return BY_ATTRIBUTE.get(attribute.toLowerCase());
}

/** `BlurCS`, `blur_cs` and `VSMain` each have two words. */
function wordsOf(name: string): string[] {
  return (name.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])/g) ?? []).map((word) => word.toLowerCase());
}

/** Each way in which a file's name gives a stage, the surest first. */
const NAME_RULES: ((stem: string, words: string[]) => Target | undefined)[] = [
  (_, words) => BY_WORD.get(words.at(-1) ?? ''),
  // `mesh` and `geometry` are everyday words: they name a stage only in `MeshShader` or `x.mesh.hlsl`.
  (stem, words) => {
    const word = (words.at(-1) === 'shader' ? words.at(-2) : /\.(\w+)$/.exec(stem)?.[1]) ?? '';
    return targetOfAttribute(word) ?? BY_WORD.get(word);
  },
  // Elsewhere in a name, `as` is English and `ms` is multisampling.
  (_, words) => BY_WORD.get(words.findLast((word) => /^[vpghdc]s$/.test(word)) ?? ''),
  (stem) => BY_WORD.get(/^([ma]s)_/i.exec(stem)?.[1]?.toLowerCase() ?? ''),
  (stem) => BY_LETTER.get(/.[-_.]([a-z])$/i.exec(stem)?.[1]?.toLowerCase() ?? ''),
  (stem) => BY_WORD.get(/[A-Z]([VPGHDC]S)$/.exec(stem)?.[1]?.toLowerCase() ?? ''),
];

/** The stage that a file's name gives, without its extension. */
export function targetOfFileName(stem: string): Target | undefined {
  const words = wordsOf(stem);
  return NAME_RULES.map((rule) => rule(stem, words)).find(Boolean);
}

/** The stage that a function's name gives, as `VSMain` or `main_ps`. */
export function stageOfFunctionName(name: string): Stage | undefined {
  const words = wordsOf(name);
  return (BY_WORD.get(words.at(-1) ?? '') ?? BY_WORD.get(words[0] ?? ''))?.stage;
}

export function targetOfStage(stage: Stage): Target {
  return { stage, since: TABLE.find((row) => row.stage === stage)?.since };
}

export function profileOf({ stage, since = '6_0' }: Target, { shaderModel }: SweepOptions): string {
  return `${stage}_${compareShaderModels(shaderModel, since) < 0 ? since : shaderModel}`;
}
