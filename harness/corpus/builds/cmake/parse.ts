import { READER_LIMITS, ReadError, pastLimit } from '../../limits.js';
import { Scanner, withUnixLines } from '../scanner.js';

export interface Argument {
  text: string;
  quoting: 'none' | 'quotes' | 'brackets';
}

export interface Invocation {
  /** In lower case. */
  name: string;
  args: Argument[];
  line: number;
  /** For a command that opens a block, and for `elseif` and `else`: what follows, up to the next of its kind. */
  body: Invocation[];
  /** The `elseif` and `else` of an `if`. */
  branches: Invocation[];
  /** For an `if`: something in it may bear on shaders, so its other branches are worth reading. */
  isRelevant?: boolean;
}

const BLANK = /(?:\s|#\[(=*)\[[^]*?\]\1\]|#.*)*/y;
const ARGUMENT =
  /([()])|\[(=*)\[\n?([^]*?)\]\2\]|"((?:[^"\\]|\\[^])*)"|((?:[^\s()#"\\]|\\.|"[^"\n]*"|(?<=\$)\(\w*\))+)/y;
const OPENING = /^(?:if|foreach|while|function|macro|block)$/;
const RELEVANT = /shader|hlsl|dxc|dxil|fxc|\b[vpc]s_6|add_subdirectory|return\s*\(|[-/](?:Od|Zi|T)\b/i;

function argumentsOf(scanner: Scanner): Argument[] {
  const args: Argument[] = [];
  for (let open = 1; ;) {
    scanner.take(BLANK);
    const [, bracket, , inBrackets, inQuotes, plain] = scanner.expect(ARGUMENT, 'an argument or ")"');
    if (bracket) open += bracket === '(' ? 1 : -1;
    if (open === 0) return args;
    const quoting = inBrackets !== undefined ? 'brackets' : inQuotes !== undefined ? 'quotes' : 'none';
    args.push({ text: bracket ?? inBrackets ?? inQuotes ?? plain ?? '', quoting });
  }
}

export function parseCMake(written: string): Invocation[] {
  const scanner = new Scanner(withUnixLines(written));
  const top: Invocation[] = [];
  const open: { opening: Invocation; body: Invocation[]; start: number }[] = [];
  // In a short file about shaders, any condition may bear on them.
  const isAboutShaders = written.length < 8000 && /hlsl|dxc/i.test(written);
  for (scanner.take(BLANK); !scanner.isDone; scanner.take(BLANK)) {
    const { line, at } = scanner;
    const name = (scanner.expect(/([A-Za-z_]\w*)[ \t]*\(/y, 'a command')[1] ?? '').toLowerCase();
    const invocation: Invocation = { name, line, args: argumentsOf(scanner), body: [], branches: [] };
    const block = open.at(-1);
    if (block && name === `end${block.opening.name}`) {
      open.pop();
      if (name === 'endif')
        block.opening.isRelevant = isAboutShaders || RELEVANT.test(scanner.text.slice(block.start, at));
    } else if (block?.opening.name === 'if' && (name === 'else' || name === 'elseif')) {
      block.opening.branches.push(invocation);
      block.body = invocation.body;
    } else {
      (block?.body ?? top).push(invocation);
      if (OPENING.test(name)) open.push({ opening: invocation, body: invocation.body, start: at });
      if (open.length > READER_LIMITS.depth) throw pastLimit('depth');
    }
  }
  const unclosed = open.at(-1)?.opening;
  if (unclosed) throw new ReadError(`the ${unclosed.name}() on line ${unclosed.line} has no end${unclosed.name}()`);
  return top;
}
