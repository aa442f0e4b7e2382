import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Assumptions } from '../../harness/corpus/builds/assumptions.js';
import { interpretBatch } from '../../harness/corpus/builds/batch/interpret.js';
import { cmakeInterpreter } from '../../harness/corpus/builds/cmake/interpret.js';
import { msbuildInterpreter } from '../../harness/corpus/builds/msbuild/interpret.js';
import { interpretPowerShell } from '../../harness/corpus/builds/powershell/interpret.js';
import { interpretShell } from '../../harness/corpus/builds/shell/interpret.js';
import { Trace, folderValue } from '../../harness/corpus/builds/trace.js';
import { Disk } from '../../harness/corpus/disk.js';
import { ReadError } from '../../harness/corpus/limits.js';
import { temporaryFolder } from '../helpers/folders.js';
import { FUZZ, PIXEL, sweepOf } from './sweep-of.js';

const LOOPS = 'limit of 500,000 statements';
const DEPTH = 'limit of 64 levels';
const VALUE = 'limit of 4,000,000 characters';

test.each([
  ['a.bat', 'for /l %%i in (1,0,2) do rem dxc', LOOPS],
  ['a.bat', ':dxc\ncall :dxc', DEPTH],
  ['a.bat', 'set a=dxc\n:again\nset a=%a%%a%\ngoto again', VALUE],
  ['a.sh', 'echo dxc {1..999999999}', LOOPS],
  ['a.sh', 'dxc_() { dxc_; }; dxc_', DEPTH],
  ['a.sh', 'a=dxc; while true; do a=$a$a; done', VALUE],
  ['a.ps1', '$dxc = 1..999999999', LOOPS],
  ['a.ps1', `$dxc = ${'('.repeat(5000)}`, DEPTH],
  ['a.ps1', '$a = "dxc"; while ($true) { $a += $a }', VALUE],
  ['CMakeLists.txt', 'foreach(dxc RANGE 999999999)\nendforeach()', LOOPS],
  ['CMakeLists.txt', 'macro(dxc)\ndxc()\nendmacro()\ndxc()', DEPTH],
  ['CMakeLists.txt', 'set(a dxc)\nwhile(1)\nset(a ${a}${a})\nendwhile()', VALUE],
  ['a.vcxproj', `<Project><PropertyGroup><a>dxc</a>${'<a>$(a)$(a)</a>'.repeat(40)}</PropertyGroup></Project>`, VALUE],
  ['a.vcxproj', `${'<dxc>'.repeat(100)}${'</dxc>'.repeat(100)}`, DEPTH],
  ['a.vcxproj', '<!DOCTYPE Project [<!ENTITY a "dxc"><!ENTITY b "&a;&a;">]><Project>&b;</Project>', 'XML entities'],
])('%s past a limit is named, and the rest is swept: %#', async (name, text, reason) => {
  expect((await sweepOf({ [name]: text, 'z_ps.hlsl': PIXEL })).summary).toEqual({
    [name]: expect.stringContaining(reason),
    'z_ps.hlsl': expect.stringContaining('-T ps_'),
  });
});

/** The commands of one reading of a text. */
function follow(interpret, file, text) {
  const trace = new Trace(
    { disk: new Disk(), scripts: new Map(), texts: new Map([[file, text]]) },
    { file },
    new Assumptions([]),
  );
  interpret({ file, cwd: folderValue(file), environment: new Map() }, trace);
  return trace.commands;
}

const LANGUAGES = [
  {
    name: 'batch',
    interpreter: () => interpretBatch,
    pieces: 'set a= %a% %1 !a! %%f %~dp0 ( ) if else == not exist for in do /f /l " ^ & | > call goto :a dxc -T *.x',
    loop: (values, body) => `for %%v in (${values.join(' ')}) do (\n${body('%%v')}\n)`,
    command: (words) => `dxc ${words}`,
  },
  {
    name: 'shell',
    interpreter: () => interpretShell,
    pieces:
      'a= $a ${a ${a[ } ] $( $(( ) ( ` " \' \\ if then fi for in do done case esac ;; ; [[ ]] [ { <<E E | && < # % / dxc {1,2} read',
    loop: (values, body) => `for v in ${values.join(' ')}; do\n${body('$v')}\ndone`,
    command: (words) => `dxc ${words}`,
  },
  {
    name: 'PowerShell',
    interpreter: () => interpretPowerShell,
    pieces:
      '$a = += @( @{ $( ( ) { } [ ] " \' ` , ; | & . .x -eq -f -join -replace .. 1 if else foreach in switch function param % gci dxc -T [int]',
    loop: (values, body) => `foreach ($v in ${values.map((value) => `'${value}'`).join(', ')}) {\n${body('$v')}\n}`,
    command: (words) => `dxc ${words}`,
  },
  {
    name: 'CMake',
    interpreter: () => cmakeInterpreter([]),
    pieces:
      'set(a list(GET list(APPEND string(REGEX if( endif() else() foreach( endforeach() add_custom_target( ) ) ) ( ${a} ${ } $< > : " ; \\ [[ ]] NOT MATCHES RANGE IN 1 dxc',
    loop: (values, body) => `foreach(v ${values.join(' ')})\n${body('${v}')}\nendforeach()`,
    command: (words) => `add_custom_command(COMMAND dxc ${words})`,
  },
  {
    name: 'MSBuild',
    interpreter: msbuildInterpreter,
    pieces: "$( %( @( ) ) ( a a.Trim( [MSBuild]::Combine( ' == ! and or Exists , ; * -> %3B dxc Filename",
    wrap: (text) =>
      `<Project><ItemGroup><FxCompile Include="a;${text}"><ShaderModel Condition="${text}">${text}</ShaderModel></FxCompile></ItemGroup></Project>`,
    loop: (values, body) =>
      `<Project><ItemGroup><CustomBuild Include="${values.join(';')}"><Command>${body('%(Identity)')}</Command></CustomBuild></ItemGroup></Project>`,
    command: (words) => `dxc ${words}`,
  },
];

test.each(LANGUAGES)(
  'any $name text is read or refused, and nothing else is thrown',
  ({ interpreter, pieces, wrap = String }) => {
    const file = `${temporaryFolder()}/build`;
    const texts = fc.array(fc.constantFrom(...pieces.split(' '), ' ', ' ', ' ', '\n'), { maxLength: 30, size: 'max' });
    fc.assert(
      fc.property(texts, (parts) => {
        try {
          return follow(interpreter(), file, wrap(parts.join(''))).every(({ line }) => line >= 1);
        } catch (error) {
          if (error instanceof ReadError) return true;
          throw error;
        }
      }),
      FUZZ,
    );
  },
);

test.each(LANGUAGES)('a $name loop gives one command for each value, in order', ({ interpreter, loop, command }) => {
  const file = `${temporaryFolder()}/build`;
  fc.assert(
    fc.property(
      fc.uniqueArray(fc.stringMatching(/^v[a-z0-9_]{0,8}$/), { minLength: 1 }),
      fc.constantFrom('\n', '\r\n'),
      (values, end) => {
        const text = loop(values, (variable) => command(`-D ${variable} a.hlsl`)).replaceAll('\n', end);
        expect(follow(interpreter(), file, text).map(({ words }) => words)).toEqual(
          values.map((value) => ['-D', value, 'a.hlsl']),
        );
      },
    ),
    FUZZ,
  );
});

test('a script with more modes than are read says so', async () => {
  const modes = Array.from({ length: 80 }, (_, mode) => `if "%1"=="m${mode}" dxc -T ps_6_0 -D M${mode} a.hlsl\n`);
  const { shaders } = await sweepOf({ 'build.bat': modes.join(''), 'a.hlsl': PIXEL });
  expect(shaders.filter(({ kind }) => kind === 'unusable')).toMatchObject([{ name: 'build.bat [other modes]' }]);
});
