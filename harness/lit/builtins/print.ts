import { toByteString } from '../../filecheck/source.js';
import { commandResult } from '../../support/process.js';
import { checkSize, lacks, needOperands, type Builtin, type BuiltinCall } from './builtin.js';

// Text is handled here as one character a byte, because an escape may stand for any byte.
const ESCAPES: Record<string, string> = {
  a: '\x07',
  b: '\b',
  e: '\x1b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
  '\\': '\\',
};
const ECHO_ESCAPE = /\\(0[0-7]{0,3}|x[\da-fA-F]{1,2}|.)/gs;
const PRINTF_PIECE = /\\([0-7]{1,3}|x[\da-fA-F]{1,2}|.)|%([-0]*)(\d*)(.?)/gs;
const RADIXES: Record<string, number> = { d: 10, i: 10, u: 10, o: 8, x: 16, X: 16 };

function unescape(call: BuiltinCall, escape: string): string {
  if (/^[0-7]/.test(escape)) return String.fromCharCode(parseInt(escape, 8) & 0xff);
  if (/^x./.test(escape)) return String.fromCharCode(parseInt(escape.slice(1), 16));
  if ('cuU'.includes(escape)) throw lacks(call, `the escape \\${escape}`);
  return ESCAPES[escape] ?? `\\${escape}`;
}

/** As in bash, a word that is none of echo's options is printed. */
export const echo: Builtin = (call) => {
  const firstWord = call.args.findIndex((word) => !/^-[neE]+$/.test(word));
  const flags = (firstWord < 0 ? call.args : call.args.slice(0, firstWord)).join('');
  let text = firstWord < 0 ? '' : toByteString(call.args.slice(firstWord).join(' '));
  if (flags.lastIndexOf('e') > flags.lastIndexOf('E')) {
    text = text.replace(ECHO_ESCAPE, (_, escape: string) => unescape(call, escape));
  }
  return commandResult(0, Buffer.from(flags.includes('n') ? text : `${text}\n`, 'latin1'));
};

function convert(call: BuiltinCall, conversion: string, value = ''): string {
  if (conversion === 's') return value;
  if (conversion === 'c') return value[0] ?? '\0';
  const radix = RADIXES[conversion];
  if (!radix) throw lacks(call, `the conversion %${conversion}`);
  const isNumber = /^(|0|[1-9]\d*|0x[\da-f]+)$/i.test(value) || (/[di]/.test(conversion) && /^-[1-9]\d*$/.test(value));
  if (!isNumber) throw lacks(call, `'${value}' for %${conversion}`);
  const digits = BigInt(value).toString(radix);
  return conversion === 'X' ? digits.toUpperCase() : digits;
}

function pad(text: string, flags: string, width: number, isNumber: boolean): string {
  checkSize(width, 'the output');
  if (flags.includes('-')) return text.padEnd(width);
  if (!flags.includes('0') || !isNumber) return text.padStart(width);
  return text.startsWith('-') ? `-${text.slice(1).padStart(width - 1, '0')}` : text.padStart(width, '0');
}

export const printf: Builtin = (call) => {
  if (/^-(?!-$)./.test(call.args[0] ?? '')) throw lacks(call, `the option ${call.args[0]}`);
  const operands = call.args.slice(call.args[0] === '--' ? 1 : 0);
  needOperands(operands);
  const [format = '', ...values] = operands.map(toByteString);
  let used = 0;
  let output = '';
  // The format is used again while values remain.
  do {
    output += format.replace(
      PRINTF_PIECE,
      (_, escape: string | undefined, flags: string, width: string, conversion: string) => {
        if (escape !== undefined) return `"'?`.includes(escape) ? escape : unescape(call, escape);
        if (conversion === '%') return '%';
        return pad(convert(call, conversion, values[used++]), flags, Number(width), conversion in RADIXES);
      },
    );
    checkSize(output.length, 'the output');
  } while (used > 0 && used < values.length);
  return commandResult(0, Buffer.from(output, 'latin1'));
};
