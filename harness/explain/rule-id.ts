// A message is a rule's sentence with the shader's names and numbers filled in. Its id is the sentence's key words.

const MOST_WORDS = 10;

/** 1.5.2010 adds this to every message that has no place. */
export const withoutHint = (message: string): string => message.replace(/\s*Use \/Zi for source location\.$/, '');

/** Where releases word one rule differently, beyond what the steps below leave out anyway. */
const REWORDINGS: [wording: RegExp, common: string][] = [
  [/^TODO - /, ''],
  [/ or as i8\* via bitcast.*/, ''],
  [/\/Node Shader must only sync/, ' Shader must only sync'],
  [/^Texture2DMS\[Array\] or /, ''],
  [/ or a supported experimental opcode/, ''],
  [/^(Declared WaveSize \d+|WaveSize \w+ \(\d+\)) outside/, 'WaveSize outside'],
  [/^raw\/typed buffer don't need 2 coordinates/, 'raw/typed buffer offset must be undef'],
  [/^structured buffer require 2 coordinates/, 'structured buffer requires defined index and offset coordinates'],
  [/^\w*coherent cannot be used (with append|on buffer with counter).*/, 'coherent cannot be used with counter'],
  [/^(Total Thread Group Shared Memory) used by .*, exceeding maximum.*/, '$1 storage exceeded'],
  [/^.*[mM]atrix K [dD]imension out/, 'Matrix K dimension out'],
];

/** The places where a message has one of the shader's own names without quotes. */
const BARE_NAMES: RegExp[] = [
  /(?<=^(?:signature element|Semantic name|System value|Entry point|Attribute|Interpolation mode on) )\S+/,
  /(?<=^signature )\S+(?= specifies)/,
  /(?<=^Resource ).*(?= with base \d+ size \d+ overlap)/,
  /(?<=^CBuffer ).*(?= has | size insufficient)/,
  /(?<=^Function )\S+(?= with parameter)/,
  /(?<=elements of output )\S+/,
  /(?<=^Declared Thread Group )[XYZ](?= size)/,
  /(?<=system value semantic )\S+/,
  /^\S+(?= semantic index exceeds| does not support pull-model)/,
  /(?<=SV_StencilRef), \S+ found/,
];

const FILLER = new Set(
  'a an the is are be been was were of in on to for with as by at that it has have and or'.split(' '),
);

/** Quotes hold the shader's names, which are left out, or DXIL's own, which tell one fault from another. */
function keptOfQuote(quote: string, before: string): string {
  const operation = /^'(dx\.op\.\w+|dx\.\w+|llvm\.\w+)/.exec(quote)?.[1];
  return operation ?? (/opcode $/i.test(before) ? quote.replaceAll("'", '') : ' ');
}

/** The same for one rule in every release and for every shader. */
export function ruleId(message: string): string {
  let text = withoutHint(message).slice(0, 2000);
  for (const [wording, common] of REWORDINGS) text = text.replace(wording, common);
  for (const name of BARE_NAMES) text = text.replace(name, ' ');
  const [firstClause = ''] = text
    .replace(/(?<!\w)'.*?'(?!\w)/g, (quote, offset: number, all: string) => keptOfQuote(quote, all.slice(0, offset)))
    // Brackets hold values and places, but for those that say whose flags are meant.
    .replace(/\(([a-z ]+ flags) \w+\)/g, '$1')
    .replace(/\([^()]*\)|\[[^[\]]*\]/g, ' ')
    // Metadata and instructions are printed straight after some sentences.
    .split(/[;:!<%]|\.\s/);
  const words = firstClause
    .split(/[^\w?@$]+/)
    // Numbers, shader models and mangled names.
    .filter((word) => /^[a-z][a-z0-9]*(_[a-z]+)*$/i.test(word))
    .map((word) => word.toLowerCase().replaceAll('_', '-'))
    .filter((word) => !FILLER.has(word));
  return words.slice(0, MOST_WORDS).join('-') || 'unnamed';
}
