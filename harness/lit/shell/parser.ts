import { LineError } from '../script-error.js';
import { tokenize, type Token, type Word } from './lexer.js';

export type Stream = 1 | 2;

export type Redirection =
  | { kind: 'read'; file: Word }
  | { kind: 'write' | 'append'; stream: Stream; file: Word }
  | { kind: 'copy'; stream: Stream; from: Stream };

export interface Command {
  words: Word[];
  redirections: Redirection[];
}

export interface Pipeline {
  /** What joins it to the pipeline before; `;` for the first. */
  after: '&&' | '||' | ';';
  commands: Command[];
}

export interface CommandLine {
  pipelines: Pipeline[];
  warnings: string[];
}

/** The word's text, unless it has a placeholder. */
function plainText({ parts }: Word): string | undefined {
  return parts.length === 1 && typeof parts[0] === 'string' ? parts[0] : undefined;
}

function readRedirection(operator: string, file: Token | undefined): Redirection[] {
  if (operator === '&') throw new LineError("'&' is not supported: commands cannot run in the background.");
  if (typeof file !== 'object') throw new LineError(`'${operator}' needs a file after it.`);
  const stream = operator.startsWith('2') ? 2 : 1;
  const kind = operator.endsWith('>>') ? 'append' : 'write';
  const target = plainText(file) ?? '';
  if (/^0?<$/.test(operator)) return [{ kind: 'read', file }];
  if (/^[12]?>&$/.test(operator) && /^[12]$/.test(target))
    return [{ kind: 'copy', stream, from: target === '1' ? 1 : 2 }];
  if (/^[12]?>>?$/.test(operator)) {
    if (!/^\/dev\/std(out|err)$/.test(target)) return [{ kind, stream, file }];
    return [{ kind: 'copy', stream, from: target.endsWith('out') ? 1 : 2 }];
  }
  if (operator.startsWith('&>') || (operator === '>&' && !/^(\d+|-)$/.test(target))) {
    return [
      { kind, stream: 1, file },
      { kind: 'copy', stream: 2, from: 1 },
    ];
  }
  throw new LineError(`the redirection '${operator}${target}' is not supported.`);
}

const COMPOUND = /^(?:\(.*|[{!]|if|for|while|until|case)$/;

function checkCommand({ words: [first] }: Command, place: string): void {
  if (!first) throw new LineError(`a command is missing ${place}.`);
  const name = typeof first.parts[0] === 'string' ? first.parts[0] : '';
  if (COMPOUND.test(name)) throw new LineError(`'${name}' is not supported: join plain commands with |, &&, || and ;.`);
}

/** Parses one RUN line, after `%if`. */
export function parseCommandLine(text: string): CommandLine {
  const { tokens, warnings } = tokenize(text);
  const pipelines: Pipeline[] = [];
  let command: Command = { words: [], redirections: [] };
  let pipeline: Pipeline = { after: ';', commands: [] };
  if (tokens.length > 0 && tokens.at(-1) !== ';') tokens.push(';');
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index] ?? ';';
    if (typeof token === 'object') command.words.push(token);
    else if (token === '|' || token === '&&' || token === '||' || token === ';') {
      checkCommand(command, index === tokens.length - 1 ? 'at the end of the line' : `before '${token}'`);
      pipeline.commands.push(command);
      command = { words: [], redirections: [] };
      if (token === '|') continue;
      pipelines.push(pipeline);
      pipeline = { after: token, commands: [] };
    } else command.redirections.push(...readRedirection(token, tokens[++index]));
  }
  return { pipelines, warnings };
}
