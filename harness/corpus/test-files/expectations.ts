import { holds, parseCondition } from '../../lit/conditions.js';
import { readRequirements } from '../../lit/list-commands.js';

const PREFIXES = /check-prefix(?:es)?[= ]([\w,-]+)/g;
const AFTER_PREFIX = /(?:-(DAG|NEXT|SAME|LABEL|NOT))?:(.*)/y;
const ERROR = /\berror\b/i;
const OF_ERRORS =
  /error|fail|invalid|must |cannot|can't|not (?:allowed|supported|valid|defined|found|a |be )|unsupported|disallowed|requires? /i;
/** Disassembly, reflection and syntax trees all have some of these, and messages seldom do. */
const OF_OUTPUT = /[@%!;=]|\b(?:i\d+|define|call|ret|br|phi|load|store|f(?:add|mul)|ID3D12\w+)\b|Decl\b|Expr\b/;
/** What a suite may call the compiler and the target of a sweep, in an XFAIL line. */
const FEATURES = new Set(['dxc', 'DXC', 'DirectX', 'dxil', 'DXIL']);

/**
 * TAEF has no `not`: it hands FileCheck the errors of a compile that fails, so only the CHECK lines tell. A test that
 * has only CHECK-NOT lines passes on errors too, unless it forbids them.
 */
export function checksForErrors(runLine: string, text: string): boolean {
  if (/\|\s*XFail\b/i.test(runLine)) return true;
  if (!/FileCheck/i.test(runLine)) return false;
  const named = runLine.includes('check-prefix')
    ? [...runLine.matchAll(PREFIXES)].flatMap(([, list = '']) => list.split(','))
    : [];
  let checks = 0;
  const forbidden: string[] = [];
  for (const prefix of named.length > 0 ? named.filter(Boolean) : ['CHECK']) {
    for (let at = text.indexOf(prefix); at >= 0; at = text.indexOf(prefix, at + 1)) {
      AFTER_PREFIX.lastIndex = at + prefix.length;
      const [, suffix, line] = AFTER_PREFIX.exec(text) ?? [];
      if (line === undefined) continue;
      if (suffix === 'NOT') {
        forbidden.push(line);
        continue;
      }
      if (ERROR.test(line)) return true;
      if (OF_OUTPUT.test(line) && !OF_ERRORS.test(line)) return false;
      checks++;
    }
  }
  return checks > 0 || (forbidden.length > 0 && !forbidden.some((line) => ERROR.test(line)));
}

/** An XFAIL for another compiler or another API says nothing of dxc. */
export function isExpectedToFail(text: string): boolean {
  if (!text.includes('XFAIL:')) return false;
  return readRequirements(text).xfail.some((entry) => entry === '*' || holds(parseCondition(entry), FEATURES));
}
