// dxc.exe has no -dxil-dll-path, and reads its variable through the ANSI code page. Its debug build ends at a
// breakpoint when an assertion fails.
const STATUS_BREAKPOINT = 0x80000003;

if (process.argv.some((word) => word.endsWith('asserts.hlsl'))) process.exit(STATUS_BREAKPOINT | 0);
if (process.argv.includes('-dxil-dll-path')) {
  console.error("dxc failed : Unknown argument: '-dxil-dll-path'");
  process.exit(1);
}
if (process.env.DXC_DXIL_DLL_PATH) {
  process.env.DXC_DXIL_DLL_PATH = process.env.DXC_DXIL_DLL_PATH.replace(/[^ -ÿ]/g, '?');
}
await import('../helpers/stand-in-dxc.js');
