import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { globSync } from 'tinyglobby';
import { describe, expect, it } from 'vitest';
import { Code } from '../../harness/reduce/hlsl/code.js';
import { format } from '../../harness/reduce/hlsl/format.js';
import { tokenize } from '../../harness/reduce/hlsl/tokens.js';
import { applySplices } from '../../harness/reduce/passes/edit.js';
import { replaceByParts } from '../../harness/reduce/passes/expressions.js';
import { inlineFunctions, removeParameters, removeResults } from '../../harness/reduce/passes/functions.js';
import { removeAnnotations, simplifyLiterals } from '../../harness/reduce/passes/pieces.js';
import { clearStatements, unwrapStatements } from '../../harness/reduce/passes/statements.js';
import { dissolveRecords, instantiateTemplates } from '../../harness/reduce/passes/types.js';
import { removeUnreachable } from '../../harness/reduce/passes/unreachable.js';
import { eraseVariables, inlineVariables, mergeVariables } from '../../harness/reduce/passes/variables.js';
import { COARSE_PASSES, FINE_PASSES, LAST_PASSES } from '../../harness/reduce/shrink.js';
import { packagePath } from '../../harness/support/package.js';

const RUNS = { seed: 12, numRuns: Number(process.env.BACKCOMPAT_FUZZ_RUNS ?? 200) };
const PASSES = [...COARSE_PASSES, ...FINE_PASSES, ...LAST_PASSES];
const SHADERS = globSync('**/*.hlsl', { cwd: packagePath('suites'), absolute: true })
  .sort()
  .map((file) => tokenize(readFileSync(file, 'utf8').replace(/^\s*#(.*\\\n)*.*/gm, '')));
const VOCABULARY = [...new Set([...SHADERS.flat(), 'namespace', 'using', '::', '>>', '--'])];
const SYNTAX = '( ) [ ] { } < > ; , : = . - if else do for struct template operator return a b int 0'.split(' ');

function proposals(pass, source) {
  const tokens = tokenize(source);
  return pass(new Code(tokens, ['main'])).map((edit) => applySplices(tokens, edit).join(' '));
}

function isBalanced(tokens) {
  const open = [];
  for (const token of tokens) {
    if ('([{'.includes(token)) open.push(')]}'['([{'.indexOf(token)]);
    else if (')]}'.includes(token) && open.pop() !== token) return false;
  }
  return open.length === 0;
}

describe('a pass', () => {
  it.each(
    [
      [
        clearStatements,
        'int f() { int a = g(1); return a; } void main() { f(); }',
        'int f() { return 0; } void main() { f(); }',
      ],
      [clearStatements, 'void main() { S s = f(1, 2); g(s); }', 'void main() { S s = (S)0; g(s); }'],
      [clearStatements, 'void main() { if (a) b(); else c(); }', 'void main() { if (a) ; else c(); }'],
      [unwrapStatements, 'namespace N { int a; } int b = N::a;', 'int a; int b = a;'],
      [unwrapStatements, 'cbuffer C : register(b0) { int a; }', 'int a;'],
      [unwrapStatements, 'void f() { [loop] for (int i = 0; i < 2; i++) { g(i); } }', 'void f() { int i = 0; g(i); }'],
      [removeResults, 'float4 main() : SV_Target { return f(); }', 'void main() { f(); }'],
      [removeParameters, 'void f(int a, int2 b) { g(b.x); } int c = f(1, 2);', 'void f(int a) { g(0); } int c = f(1);'],
      [replaceByParts, 'int a = f(b + c, d);', 'int a = c;'],
      [
        eraseVariables,
        'struct S { int a, b; }; void f(S s) { s.b = g(); }',
        'struct S { int a; }; void f(S s) { g(); }',
      ],
      [inlineVariables, 'void f() { int a = b + 1; g(a * 2); }', 'void f() { g((b + 1) * 2); }'],
      [inlineVariables, 'typedef Buffer<int> B; B b;', 'Buffer<int> b;'],
      [mergeVariables, 'Texture2D a; Texture2D b; int c = b[0];', 'Texture2D a; int c = a[0];'],
      [
        inlineFunctions,
        'int f(int p) { int a = p; return a + 1; } void main() { int a = f(2) * 3; }',
        'void main() { int a_ = 2; int a = (a_ + 1) * 3; }',
      ],
      [instantiateTemplates, 'template <typename T> T f(T a); int b = f<half>(1);', 'half f(half a); int b = f(1);'],
      [dissolveRecords, 'struct S { half a; }; Buffer<S> s; int b = s[0].a;', 'Buffer<half> s; int b = s[0];'],
      [dissolveRecords, 'struct S { void f() {} }; void g(S s) { s.f(); }', 'void f() {} void g(int s) { f(); }'],
      [removeAnnotations, 'Buffer<int> b : register(t0, space1);', 'Buffer<int> b;'],
      [simplifyLiterals, 'R r = { "CBV(b0), UAV(u0, space = 1)" };', 'R r = { "CBV(b0), UAV(u0)" };'],
    ].map(([pass, ...rest]) => [pass.name, ...rest, pass]),
  )('%s makes of %s: %s', (_, source, expected, pass) => {
    expect(proposals(pass, source)).toContain(tokenize(expected).join(' '));
  });

  it('finds what no entry point reaches, through strings and namespaces', () => {
    const kept =
      'namespace N { int used; } int Patch() { return N::used; } [patchconstantfunc("Patch")] void main() {}';
    const tokens = tokenize(`int leaf; int caller() { return leaf; } ${kept} export void shown() {}`);
    const edits = removeUnreachable(new Code(tokens, ['main']));
    expect(applySplices(tokens, edits.flat())).toEqual(tokenize(`${kept} export void shown() {}`));
  });

  it('keeps the brackets of any shader balanced', () => {
    const property = fc.property(fc.constantFrom(...SHADERS), fc.constantFrom(...PASSES), (tokens, pass) =>
      pass(new Code(tokens)).every((edit) => isBalanced(applySplices(tokens, edit))),
    );
    fc.assert(property, RUNS);
  });

  it('proposes only places that exist, whatever the tokens', () => {
    const soup = fc.array(fc.constantFrom(...SYNTAX), { maxLength: 40, size: 'max' });
    const property = fc.property(soup, (tokens) =>
      PASSES.flatMap((pass) => pass(new Code(tokens)).flat()).every(
        ({ start, end }) => start >= 0 && start <= end && end <= tokens.length,
      ),
    );
    fc.assert(property, RUNS);
  });
});

describe('formatting', () => {
  it('lays a shader out for reading, without comments and line markers', () => {
    const source = `#line 1 "C:/secret/a.hlsl"
      #pragma pack_matrix(row_major)
      struct S{float4 a:A;};Buffer<vector<int,2>>b; // hidden
      [numthreads(1,1,1)]void main(){for(int i=0;i<2;i++){if(!i)f(-1>>i,(S)0);else{b[i].x=1 .x;}}/* hidden */}`;
    expect(format(tokenize(source))).toBe(`#pragma pack_matrix(row_major)

struct S {
  float4 a : A;
};

Buffer<vector<int, 2> > b;

[numthreads(1, 1, 1)]
void main() {
  for (int i = 0; i < 2; i++) {
    if (!i)
      f(-1 >> i, (S)0);
    else {
      b[i].x = 1 .x;
    }
  }
}
`);
  });

  it('changes no token of the shipped shaders', () => {
    for (const tokens of SHADERS) expect(tokenize(format(tokens))).toEqual(tokens);
  });

  it('neither joins nor loses tokens, in any order', () => {
    const token = fc.oneof(fc.constantFrom(...SYNTAX), fc.constantFrom(...VOCABULARY));
    const unshifted = (tokens) => tokens.flatMap((text) => (text === '>>' ? ['>', '>'] : text));
    const property = fc.property(fc.array(token, { maxLength: 30, size: 'max' }), (tokens) => {
      expect(unshifted(tokenize(format(tokens)))).toEqual(unshifted(tokens));
    });
    fc.assert(property, RUNS);
  });
});
