import type { Trace } from '../trace.js';
import { hasUnknown, joinPaths, partsOfPath, unknown } from '../values.js';
import { argumentsIn, unquoted } from './expand.js';
import type { ForLoop } from './parse.js';

function* range(set: string): Generator<string[]> {
  const [start = 0, step = 0, end = 0] = argumentsIn(set).map((word) => Number(word) || 0);
  if (hasUnknown(set)) yield [unknown(`(${set})`)];
  else for (let value = start; step < 0 ? value >= end : value <= end; value += step) yield [String(value)];
}

/** What the few commands print that scripts list their shaders with. */
function outputOf(command: string, cwd: string, trace: Trace): string[] {
  const [program = '', ...args] = command.replace(/\d?>.*/, '').match(/(?:"[^"]*"?|[^\s"])+/g) ?? [];
  const switches = args.filter((word) => /^(?:\/[a-z][-:a-z]{0,3})+$/i.test(word));
  const operands = args.filter((word) => !switches.includes(word)).map(unquoted);
  switch (program.toLowerCase()) {
    case 'dir':
      return (operands.length > 0 ? operands : ['*']).flatMap((operand) => {
        const { folder, name } = partsOfPath(/[*?.]/.test(partsOfPath(operand).name) ? operand : `${operand}/*`);
        if (/\/s/i.test(switches.join(''))) return trace.glob(cwd, `${joinPaths(cwd, folder)}/**/${name}`);
        return trace.glob(cwd, folder + name).map((file) => partsOfPath(file).name);
      });
    case 'type':
      return operands.flatMap((name) => trace.linesOf(cwd, name));
    case 'echo':
      return [args.join(' ')];
    case 'where':
      return operands.slice(-1);
    default:
      return [unknown(`'${command}'`)];
  }
}

/** `tokens=1,3-4*`: those fields, and then the rest of the line. */
function fieldsOf(line: string, tokens: string, delimiters: string): string[] {
  const field = new RegExp(`[^${delimiters.replace(/[\\\]^-]/g, '\\$&')}]+`, 'g');
  const fields = [...line.matchAll(field)];
  const numbers = [...tokens.matchAll(/(\d+)(?:-(\d+))?/g)].flatMap(([, from, to = from]) =>
    Array.from({ length: Math.min(Number(to) - Number(from) + 1, 31) }, (_, index) => Number(from) + index),
  );
  const rest = fields[Math.max(0, ...numbers)];
  const chosen = numbers.map((number) => fields[number - 1]?.[0] ?? (hasUnknown(line) ? line : ''));
  return tokens.endsWith('*') ? [...chosen, rest ? line.slice(rest.index) : ''] : chosen;
}

function parsedLines(options: string, set: string, cwd: string, trace: Trace): string[][] {
  const [stringQuote, commandQuote] = /usebackq/i.test(options) ? ["'", '`'] : ['"', "'"];
  let lines: string[];
  if (set.startsWith(stringQuote)) lines = [set.slice(1, -1)];
  else if (set.startsWith(commandQuote)) lines = outputOf(set.slice(1, -1), cwd, trace);
  else lines = argumentsIn(set).flatMap((name) => trace.linesOf(cwd, unquoted(name)));
  const delimiters = /delims=(.*?)(?: (?=tokens=|eol=|skip=|usebackq)|$)/i.exec(options)?.[1] ?? ' \t';
  const comment = /eol=(.)/i.exec(options)?.[1] ?? ';';
  return lines
    .slice(Number(/skip=(\d+)/i.exec(options)?.[1] ?? 0))
    .filter((line) => line.trim() !== '' && !line.trimStart().startsWith(comment))
    .map((line) => fieldsOf(line, /tokens=([\d,*-]+)/i.exec(options)?.[1] ?? '1', delimiters));
}

/** The values of each turn of a `for`: one for its variable, and with `/f` one for each letter after that. */
export function turnsOf({ switches, parameter, set }: ForLoop, cwd: string, trace: Trace): Iterable<string[]> {
  if (switches.includes('/l')) return range(set);
  if (switches.includes('/f')) return parsedLines(unquoted(parameter), set.trim(), cwd, trace);
  const below = switches.includes('/r') ? `${joinPaths(cwd, unquoted(parameter))}/**/` : '';
  return argumentsIn(set)
    .flatMap((word) =>
      below || /[*?]/.test(word)
        ? trace.glob(cwd, below + unquoted(word), switches.includes('/d') ? 'folders' : 'files')
        : [word],
    )
    .map((value) => [value]);
}
