import type { Stage } from '../build-settings.js';
import type { Definition } from './declarations.js';
import type { Program } from './program.js';
import { stageOfFunctionName, targetOfAttribute, targetOfStage, type Target } from './stages.js';

/** A stage, and what gave it away. */
export interface Evidence extends Target {
  /** As a listing shows it, such as `[numthreads]`. */
  by: string;
}

/** The first that a function has decides: a hull shader has a domain too, and a mesh shader has threads. */
const ATTRIBUTES: [name: string, stage: Stage][] = [
  ['outputcontrolpoints', 'hs'],
  ['patchconstantfunc', 'hs'],
  ['domain', 'ds'],
  ['maxvertexcount', 'gs'],
  ['outputtopology', 'ms'],
  ['numthreads', 'cs'],
  ['earlydepthstencil', 'ps'],
];

const SEMANTICS: [side: 'inputs' | 'outputs', semantic: RegExp, stage: Stage][] = [
  ['outputs', /^SV_(?:TARGET|DEPTH|STENCILREF|COVERAGE)/, 'ps'],
  ['inputs', /^SV_(?:ISFRONTFACE|SAMPLEINDEX|BARYCENTRICS|COVERAGE|INNERCOVERAGE)/, 'ps'],
  ['outputs', /^SV_POSITION/, 'vs'],
  ['inputs', /^SV_VERTEXID/, 'vs'],
];

/** Only a stage that needs an attribute takes these, so a function that has them and none is a helper. */
const NEEDS_ATTRIBUTE =
  /^SV_(?:(?:INSIDE)?TESSFACTOR|DOMAINLOCATION|OUTPUTCONTROLPOINTID|GSINSTANCEID|DISPATCHTHREADID|GROUP)/;
const PATCH_OR_STREAM = /^(?:(?:In|Out)putPatch|(?:Point|Line|Triangle)Stream)$/;

const evidence = (stage: Stage, by: string): Evidence => ({ ...targetOfStage(stage), by });

/** What `[shader("...")]` says of a function. */
export function markOf({ attributes }: Definition): Evidence | undefined {
  const [, kind = ''] = attributes.find(([name]) => name === 'shader') ?? [];
  const target = targetOfAttribute(kind);
  return target && { stage: target.stage, since: target.since, by: `[shader("${kind}")]` };
}

/** A patch constant function, or a part of a stage that needs an attribute. It is no vertex or pixel shader. */
export function servesAnotherStage(definition: Definition, program: Program): boolean {
  const { inputs, outputs } = program.signatureOf(definition);
  return (
    definition.parameters.some(({ type }) => PATCH_OR_STREAM.test(type)) ||
    [...inputs, ...outputs].some((semantic) => NEEDS_ATTRIBUTE.test(semantic))
  );
}

function stageOfAttributes(definition: Definition, program: Program): Evidence | undefined {
  const [name, stage] = ATTRIBUTES.find(([wanted]) => definition.attributes.some(([has]) => has === wanted)) ?? [];
  if (stage === 'cs' && program.dispatchesMesh(definition)) return evidence('as', '[numthreads] and DispatchMesh');
  return stage && evidence(stage, `[${name}]`);
}

/** The stage that a function's attributes or semantics leave no doubt of, if it is an entry point. */
export function evidentStage(definition: Definition, program: Program): Evidence | undefined {
  const attributed = markOf(definition) ?? stageOfAttributes(definition, program);
  if (attributed) return attributed;
  const signature = program.signatureOf(definition);
  for (const [side, pattern, stage] of SEMANTICS) {
    const semantic = signature[side].find((written) => pattern.test(written));
    if (semantic !== undefined)
      return servesAnotherStage(definition, program) ? undefined : evidence(stage, `the semantic ${semantic}`);
  }
  return undefined;
}

/** Helpers take and return the structures of entry points too, but lack a semantic somewhere. */
export function evidentEntryPoint(definition: Definition, program: Program): Evidence | undefined {
  const { name, result, parameters } = definition;
  const attributed = markOf(definition) ?? stageOfAttributes(definition, program);
  // A stray [numthreads] on a helper is only a warning to the compiler.
  const isHelper = attributed?.stage === 'cs' && result.type !== 'void' && program.isCalled(definition);
  if (attributed) return isHelper ? undefined : attributed;
  if (result.modifiers.includes('export') || result.modifiers.includes('static')) return undefined;
  if (program.signatureOf(definition).isComplete) return evidentStage(definition, program);
  // One that is meant as an entry point is compiled even so, and the compiler says what it lacks.
  const isMeant = name === 'main' || result.semantic !== undefined || parameters.some(({ semantic }) => semantic);
  const stage = isMeant ? evidentStage(definition, program) : undefined;
  return stage && !program.isCalled(definition) ? stage : undefined;
}

/** For a function whose head could be that of a vertex or a pixel shader, and that nothing calls. */
export function likelyEntryPoint(definition: Definition, program: Program, ofFile?: Target): Evidence | undefined {
  const { name, result } = definition;
  const { isComplete, inputs, outputs } = program.signatureOf(definition);
  const hasSemantics = inputs.length + outputs.length > 0;
  if (!isComplete || result.modifiers.includes('export') || !(hasSemantics || /main/i.test(name))) return undefined;
  if (servesAnotherStage(definition, program) || program.isCalled(definition)) return undefined;
  const named = stageOfFunctionName(name);
  if (named === 'vs' || named === 'ps') return evidence(named, "the function's name");
  const isMeant = /main/i.test(name) || [result, ...definition.parameters].some(({ semantic }) => semantic);
  if (!isMeant) return undefined;
  if (ofFile?.stage === 'vs' || ofFile?.stage === 'ps') return evidence(ofFile.stage, "the file's name");
  if (outputs.length === 0 && inputs.includes('SV_POSITION')) return evidence('ps', 'the semantic SV_POSITION');
  const vertexInput = inputs.find((semantic) => /^(?:POSITION0?|SV_INSTANCEID)$/.test(semantic));
  return vertexInput && outputs.length > 0 ? evidence('vs', `the semantic ${vertexInput}`) : undefined;
}
