import { holds, parseCondition } from '../../lit/conditions.js';
import { readRequirements } from '../../lit/list-commands.js';

const OF_ERRORS =
  /error|fail|invalid|must |cannot|can't|not (?:allowed|supported|valid|defined|a |be )|unsupported|requires? /i;
/** Disassembly, reflection and syntax trees all have some of these, and messages seldom do. */
const OF_OUTPUT = /[@%!;=]|\b(?:i\d+|define|call|ret|br|phi|load|store|f(?:add|mul)|ID3D12\w+)\b|Decl\b|Expr\b/;
/** What a suite may call the compiler and the target of a sweep, in an XFAIL line. */
const FEATURES = new Set(['dxc', 'DXC', 'DirectX', 'dxil', 'DXIL']);

/** TAEF has no `not`: it hands FileCheck the errors of a compile that fails, so only the CHECK lines tell. */
export function checksForErrors(runLine: string, text: string): boolean {
  if (/\|\s*XFail\b/i.test(runLine)) return true;
  if (!/FileCheck/i.test(runLine)) return false;
  const named = [...runLine.matchAll(/check-prefix(?:es)?[= ]([\w,-]+)/g)].flatMap(([, list = '']) => list.split(','));
  const pattern = `(?:${named.filter(Boolean).join('|') || 'CHECK'})(?:-(?:DAG|NEXT|SAME|LABEL))?:(.*)`;
  let checks = 0;
  for (const [, line = ''] of text.matchAll(new RegExp(pattern, 'g'))) {
    if (/\berror\b/i.test(line)) return true;
    if (OF_OUTPUT.test(line) && !OF_ERRORS.test(line)) return false;
    checks++;
  }
  return checks > 0;
}

/** An XFAIL for another compiler or another API says nothing of dxc. */
export function isExpectedToFail(text: string): boolean {
  if (!text.includes('XFAIL:')) return false;
  return readRequirements(text).xfail.some((entry) => entry === '*' || holds(parseCondition(entry), FEATURES));
}
