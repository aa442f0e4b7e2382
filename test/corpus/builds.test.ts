import { describe, expect, test } from 'vitest';
import { PIXEL, sweepOf } from './sweep-of.js';

const BOTH = `${PIXEL.replace('main', 'PS')}float4 VS() : SV_Position { return 1; }\n`;
const SOURCES = { 'my src/a.hlsl': BOTH, 'my src/b.hlsl': BOTH, 'inc/x.hlsli': '' };
const lines = (...all) => all.join('\n');

/** The compiles that a build describes, without those of sources that are swept by themselves. */
async function compilesOf(files, options) {
  const { shaders, summary } = await sweepOf({ ...SOURCES, ...files }, options);
  return shaders
    .filter(({ file }) => !file.endsWith('.hlsl'))
    .map(({ name }) => summary[name])
    .sort();
}

const EACH = ['a', 'b'].flatMap((stem) =>
  ['ps_6_0 -E PS', 'vs_6_0 -E VS'].map((target) => `~/my src/${stem}.hlsl -T ${target} -I ~/inc`),
);

describe('each language gives the same four compiles', () => {
  test.each([
    [
      'build.bat',
      '@echo off',
      'setlocal EnableDelayedExpansion',
      'if not defined DXC set "DXC=%SDK%\\bin\\dxc.exe"',
      'if not exist "%DXC%" (',
      '  echo No dxc ^(yet^)',
      '  exit /b 1',
      ')',
      'pushd "%~dp0my src"',
      'for %%f in (*.hlsl) do (',
      '  set stem=%%~nf',
      '  call :one !stem! ps PS',
      '  call :one !stem! vs VS || goto :eof',
      ')',
      'exit /b',
      ':one',
      '"%DXC%" -T %2_6_0 -E %3 ^',
      '  -I ..\\inc -Fo "%OUT%\\%1.cso" %1.hlsl >nul 2>&1',
    ],
    [
      'build.cmd',
      'for /r "my src" %%f in (*.hlsl) do for %%p in ("ps PS" "vs VS") do (',
      '  for /f "tokens=1,2" %%a in (%%p) do %COMPILER% -T %%a_6_0 -E %%b -I inc "%%f"',
      ')',
    ],
    [
      'build.sh',
      '#!/bin/bash',
      'set -euo pipefail',
      'here="$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)"',
      'DXC=${DXC:-dxc}',
      'command -v "$DXC" >/dev/null || { echo "no dxc"; exit 1; }',
      'declare -A entries=([ps]=PS [vs]=VS)',
      'one() {',
      '  local flags=(-T "${2}_6_0" -E "${entries[$2]}")',
      '  "$DXC" "${flags[@]}" -I "$here/inc" -Fo "${1%.hlsl}.cso" "$1"',
      '}',
      'for f in "$here/my src"/*.hlsl; do',
      '  for stage in {ps,vs}; do one "$f" $stage; done',
      'done',
    ],
    [
      'make.sh',
      'find . -name "*.hlsl" | sort | while IFS= read -r f; do',
      '  while read stage; do',
      '    case $stage in x | \\\n  p*) e=PS ;; *) e=`echo $stage | tr a-z A-Z` ;; esac',
      '    if [[ -n $e && $f == *.hlsl ]]; then wine tools/dxc.exe -T ${stage}_6_0 -E $e -I inc "$f"; fi',
      '  done <<END',
      'ps',
      'vs',
      'END',
      'done',
    ],
    [
      'build.ps1',
      'param([Parameter()][string]$Dxc = "dxc.exe", [switch]$Quiet)',
      '$targets = @(',
      '  @{ Stage = "ps"; Entry = "PS" },',
      "  [pscustomobject]@{ Stage = 'vs'; Entry = 'VS' }",
      ')',
      'function Build-One($File, $Target) {',
      '  $flags = @("-T", "$($Target.Stage)_6_0")',
      '  $flags += "-E", $Target.Entry',
      '  & $Dxc @flags -I (Join-Path $PSScriptRoot inc) `',
      '    -Fo "out\\$($File.BaseName).cso" $File.FullName',
      '  if ($LASTEXITCODE -ne 0) { throw "failed" }',
      '}',
      'Get-ChildItem -Path "$PSScriptRoot\\my src" -Filter *.hlsl -Recurse | ForEach-Object {',
      '  foreach ($target in $targets) { Build-One -Target $target $_ }',
      '}',
    ],
    [
      'make.ps1',
      "foreach ($stem in 'a', 'b') { for ($i = 0; $i -lt 2; $i++) {",
      "  $stage = switch ($i) { 0 { 'ps' } default { 'vs' } }",
      '  $line = \'-T {0}_6_0 -E {1} -I inc "my src/{2}.hlsl"\' -f $stage, $stage.ToUpper(), $stem',
      '  Start-Process -FilePath $env:DXC -ArgumentList $line -Wait',
      '} }',
    ],
    [
      'CMakeLists.txt',
      'find_program(TOOL NAMES dxc)',
      'if(NOT TOOL)',
      '  return()',
      'endif()',
      'function(add_shader source)',
      '  cmake_parse_arguments(ARG "" "STAGE" "INCLUDES" ${ARGN})',
      '  string(TOUPPER ${ARG_STAGE} entry)',
      '  get_filename_component(stem ${source} NAME_WE)',
      '  add_custom_command(OUTPUT ${stem}.cso COMMAND ${TOOL} -T ${ARG_STAGE}_6_0 -E ${entry}',
      '    "$<$<BOOL:${ARG_INCLUDES}>:-I;${ARG_INCLUDES}>" -Fo ${CMAKE_BINARY_DIR}/${stem}.cso ${source} DEPENDS ${source})',
      'endfunction()',
      'file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.hlsl)',
      'foreach(source IN LISTS sources)',
      '  foreach(stage ps vs)',
      '    add_shader(${source} STAGE ${stage} INCLUDES ${CMAKE_CURRENT_SOURCE_DIR}/inc)',
      '  endforeach()',
      'endforeach()',
    ],
    [
      'Game.proj',
      '<Project><ItemGroup><Shader Include="my src\\*.hlsl" /></ItemGroup><Target Name="Build">',
      '<Exec Command="$(DxcPath) -T ps_6_0 -E PS -I inc &quot;%(Shader.FullPath)&quot;" />',
      '<Exec Command="$(DxcPath) -T vs_6_0 -E VS -I inc &quot;%(Shader.Identity)&quot;" />',
      '</Target></Project>',
    ],
    [
      'build.log',
      'Build started.',
      '  1>C:\\Program Files (x86)\\Kits\\dxc.exe -T ps_6_0 -E PS -I D:\\w\\inc "D:\\w\\my src\\a.hlsl" (TaskId:7)',
      '[2/9] cmd.exe /C "cd /D D:\\w\\out && dxc.exe -T vs_6_0 -E VS -I ..\\inc "..\\my src\\a.hlsl""',
      'cl.exe /c main.cpp',
      'cd /ci/w && /usr/bin/dxc -T ps_6_0 -E PS -I inc "my src/b.hlsl"',
      '\x1b[32m+\x1b[0m dxc -T vs_6_0 -E VS -I inc "my src/b.hlsl"',
    ],
    [
      'compile_commands.json',
      JSON.stringify(
        ['a', 'b'].flatMap((stem) => [
          { directory: '.', arguments: ['dxc', '-T', 'ps_6_0', '-E', 'PS', '-I', 'inc', `my src/${stem}.hlsl`] },
          { directory: 'my src', command: `dxc -T vs_6_0 -E VS -I ../inc ${stem}.hlsl` },
        ]),
      ),
    ],
  ])('%s, also as Windows saves it', async (name, ...text) => {
    expect(await compilesOf({ [name]: text.join('\n') })).toEqual(EACH);
    expect(await compilesOf({ [name]: Buffer.from(`\ufeff${text.join('\r\n')}`, 'utf16le') })).toEqual(EACH);
  });
});

test.each([
  ['b.bat', 'set O=-O3', 'if "%1"=="debug" set O=-Od', 'dxc -T ps_6_0 -E PS %O% "my src/a.hlsl"'],
  [
    'b.sh',
    'O=-O3',
    'while [ $# -gt 0 ]; do case "$1" in --debug) O=-Od ;; esac; shift; done',
    'dxc -T ps_6_0 -E PS $O "my src/a.hlsl"',
  ],
  [
    'b.ps1',
    'param([switch]$Slow)',
    '$o = if ($Slow) { "-Od" } else { "-O3" }',
    'dxc -T ps_6_0 -E PS $o "my src/a.hlsl"',
  ],
  ['CMakeLists.txt', 'add_custom_target(s ALL dxc -T ps_6_0 -E PS $<IF:$<CONFIG:Debug>,-Od,-O3> "my src/a.hlsl")'],
])('%s is read in each of its modes', async (name, ...text) => {
  expect(await compilesOf({ [name]: lines(...text) })).toEqual(
    ['-O3', '-Od'].map((level) => `~/my src/a.hlsl -T ps_6_0 -E PS ${level}`),
  );
});

const project = (body) =>
  `<Project><ItemGroup><ProjectConfiguration Include="Debug|x64" /><ProjectConfiguration Include="Release|x64" /></ItemGroup>${body}</Project>`;

test('FxCompile items inherit from imported definitions, in each configuration', async () => {
  const files = {
    'p/Game.vcxproj':
      project(`<Import Project="$(VCTargetsPath)\\Microsoft.Cpp.props" /><Import Project="..\\Common.props" />
      <ItemGroup><FxCompile Include="..\\MY SRC\\A.hlsl">
        <PreprocessorDefinitions Condition="'$(Configuration)|$(Platform)'=='Debug|x64'">SLOW;%(PreprocessorDefinitions)</PreprocessorDefinitions>
      </FxCompile><FxCompile Include="..\\my src\\b.hlsl">
        <ShaderType>Vertex</ShaderType><ShaderModel>4.0_level_9_3</ShaderModel><EntryPointName>VS</EntryPointName>
        <ExcludedFromBuild Condition="'$(Configuration)' == 'Debug'">true</ExcludedFromBuild>
      </FxCompile></ItemGroup>`),
    'common.props': `<Project><PropertyGroup><Model Condition="'$(Model)' == ''">6.2</Model></PropertyGroup><ItemDefinitionGroup>
      <FxCompile><ShaderType>Pixel</ShaderType><ShaderModel>$(Model)</ShaderModel><EntryPointName>PS</EntryPointName>
      <PreprocessorDefinitions>N=%(Filename)</PreprocessorDefinitions>
      <AdditionalIncludeDirectories>$(MSBuildThisFileDirectory)inc;$(Sdk)\\inc</AdditionalIncludeDirectories></FxCompile></ItemDefinitionGroup></Project>`,
  };
  expect(await compilesOf(files)).toEqual([
    '~/my src/a.hlsl -T ps_6_2 -E PS -D N=A -I ~/inc',
    '~/my src/a.hlsl -T ps_6_2 -E PS -D SLOW -D N=A -I ~/inc',
    '~/my src/b.hlsl -T vs_6_0 -E VS -D N=b -I ~/inc',
  ]);
  const { shaders } = await sweepOf({ ...SOURCES, ...files });
  expect(shaders.find(({ args }) => args.includes('SLOW'))).toMatchObject({
    origin: { stage: 'common.props:2', options: 'p/Game.vcxproj:2, with Debug|x64' },
    assumed: [expect.stringContaining('$(Sdk)')],
  });
});

test("CMake's source properties count, through a module and a subfolder", async () => {
  expect(
    await compilesOf({
      'CMakeLists.txt': lines(
        'list(APPEND CMAKE_MODULE_PATH ${CMAKE_SOURCE_DIR}/cmake)',
        'include(Help)',
        'add_subdirectory("my src")',
      ),
      'cmake/Help.cmake': lines(
        'macro(pixel file)',
        'set_source_files_properties(${file} PROPERTIES VS_SHADER_TYPE Pixel VS_SHADER_MODEL 6.1)',
        'endmacro()',
      ),
      'my src/CMakeLists.txt': lines('pixel(a.hlsl)', 'set_property(SOURCE a.hlsl PROPERTY VS_SHADER_ENTRYPOINT PS)'),
    }),
  ).toEqual(['~/my src/a.hlsl -T ps_6_1 -E PS']);
});

test('a compile that several builds describe is one shader, under the name that its source has by itself', async () => {
  const { summary } = await sweepOf({
    'sky_ps.hlsl': PIXEL,
    'a.bat': 'call tools\\one sky_ps.hlsl',
    'tools/one.bat': '%DXC% /Tps_6_1 /E main %1',
    'b.sh': '$DXC -T ps_6_1 sky_ps.hlsl\n$DXC -T ps_6_1 -Od sky_ps.hlsl',
  });
  expect(Object.keys(summary)).toEqual(['sky_ps.hlsl', 'sky_ps.hlsl [-T ps_6_1 -Od]']);
  expect(summary['sky_ps.hlsl']).toContain('ps_6_1');
});

test('a command that stands as it is keeps the name of its script beside those with variables', async () => {
  const script = lines('set DXC=dxc', '%DXC% -T vs_6_0 -E VS a.hlsl', 'dxc -T ps_6_0 -E PS a.hlsl');
  expect((await sweepOf({ 'a.hlsl': BOTH, 'b.bat': script })).names).toEqual(['a.hlsl', 'b.bat']);
});

test('a source is one shader whatever the case in which a build names it', async () => {
  const { summary } = await sweepOf({ 'fx/sky_ps.hlsl': PIXEL, 'b.bat': 'dxc -T ps_6_1 FX\\Sky_PS.hlsl' });
  expect(summary).toEqual({ 'fx/sky_ps.hlsl': '~/fx/sky_ps.hlsl -T ps_6_1' });
});

test.each([
  ['b.sh', '$DXC -T $(cat profile) a_ps.hlsl', 'unknown-command', 'a line of profile'],
  ['b.sh', 'unused() {\n$DXC -T ps_6_0 a_ps.hlsl\n}', 'unknown-command', 'no way through'],
  ['b.sh', 'if true; then\n$DXC -T ps_6_0 a_ps.hlsl', 'unreadable', '"fi" was expected on line 2'],
  ['b.vcxproj', '<Project><FxCompile></Project>', 'unreadable', 'not well-formed XML'],
])('%s that cannot be worked out is named, and the source is swept by itself: %#', async (name, text, why, reason) => {
  const { shaders } = await sweepOf({ 'a_ps.hlsl': PIXEL, [name]: text });
  expect(shaders).toMatchObject([
    { name: 'a_ps.hlsl', kind: 'source' },
    { why, reason: expect.stringContaining(reason) },
  ]);
});

test('a source that a build compiles only past the validator is still swept by itself', async () => {
  const { names } = await sweepOf({ 'a_ps.hlsl': PIXEL, 'b.bat': '%DXC% -T lib_6_1 a_ps.hlsl' });
  expect(names).toEqual(['a_ps.hlsl', 'a_ps.hlsl [-T lib_6_1]']);
});

test('where a script builds with both compilers, the commands for dxc count', async () => {
  const script = lines(
    'set C=fxc& set M=5_1',
    'if "%1"=="dxil" (set C=dxc& set M=6_1)',
    '%C% -T ps_%M% -E PS "my src/a.hlsl"',
  );
  expect(await compilesOf({ 'b.bat': script })).toEqual(['~/my src/a.hlsl -T ps_6_1 -E PS']);
});

test.each([
  ['a.sh', String.raw`for f in $(cat list | tr -d '\r'); do dxc -T ps_6_0 $f; done`],
  ['a.sh', String.raw`for f in $(sed -e 's/\.hlsl//' -e 's/.*/&.hlsl/' list); do dxc -T ps_6_0 $f; done`],
  ['a.sh', `ls *.hlsl | grep -v '^other' | xargs -n 1 dxc -T ps_6_0`],
  ['a.sh', `find . -name 'bl*.hlsl' | xargs -P 4 -I{} dxc {} -T ps_6_0`],
  ['a.ps1', `'blur' | % { $all = 1, 2 | ? { $_ -gt 1 }; dxc -T ps_6_0 "$_.hlsl" }`],
  ['a.ps1', `switch ('other', 'blur') { 'blur' { dxc -T ps_6_0 "$_.hlsl" } }`],
])('%s finds its source in %s', async (name, text) => {
  const files = { [name]: text, list: 'blur.hlsl\r\n', 'blur.hlsl': PIXEL, 'other.hlsl': PIXEL };
  expect(await compilesOf(files)).toEqual(['~/blur.hlsl -T ps_6_0']);
});

test('a stage that the source does not have hides none of its entry points', async () => {
  expect(await compilesOf({ 'b.bat': lines('set S=cs', 'dxc -T %S%_6_0 -D A "my src/a.hlsl"') })).toEqual([
    '~/my src/a.hlsl -D A -T ps_6_5 -E PS',
    '~/my src/a.hlsl -D A -T vs_6_5 -E VS',
    '~/my src/a.hlsl -T cs_6_0 -D A',
  ]);
});
