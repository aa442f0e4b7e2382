import type { Stage } from '../build-settings.js';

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

/** The stage that a file's name gives, without its extension. */
export function targetOfFileName(stem: string): Target | undefined {
  const [, letter] = /.[-_.]([a-z])$/i.exec(stem) ?? [];
  const [, profile] = /(?:^|[-_.])([a-z]{2,3})_\d_\d+$/i.exec(stem) ?? [];
  const words = wordsOf(stem);
  const [first = '', last = '', beforeLast = ''] = [words[0], words.at(-1), words.at(-2)];
  // `mesh` and `geometry` are everyday words: they name a stage only in `MeshShader` or `x.mesh.hlsl`.
  const spelledOut = last === 'shader' ? beforeLast : (/\.(\w+)$/.exec(stem)?.[1] ?? '');
  return (
    BY_LETTER.get(letter?.toLowerCase() ?? '') ??
    BY_WORD.get(profile?.toLowerCase() ?? last) ??
    targetOfAttribute(spelledOut) ??
    BY_WORD.get(spelledOut) ??
    (last.length === 2 || !/[a-z][A-Z]{3,}\d*$/.test(stem) ? undefined : BY_WORD.get(last.slice(-2))) ??
    (first.length === 2 ? BY_WORD.get(first) : undefined)
  );
}

/** The stage that a function's name gives, as `VSMain` or `main_ps`. */
export function stageOfFunctionName(name: string): Stage | undefined {
  const words = wordsOf(name);
  return (BY_WORD.get(words.at(-1) ?? '') ?? BY_WORD.get(words[0] ?? ''))?.stage;
}
