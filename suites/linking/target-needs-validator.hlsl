// The linker stamps the version that it is given, and refuses one too old for the target.
// RUN: %dxc -T lib_6_x %s -Fo %t.lib.dxil
// RUN: %dxl %t.lib.dxil -T vs_6_5 -E Flatten -validator-version 1.5 -Fo %t.dxil
// RUN: %dxv %t.dxil
// RUN: %dxc -dumpbin %t.dxil | FileCheck %s
// RUN: not %dxl %t.lib.dxil -T vs_6_5 -E Flatten -validator-version 1.4 -Fo %t.old.dxil 2>&1 | FileCheck %s --check-prefix=OLDER
// CHECK: !dx.valver = !{![[VERSION:[0-9]+]]}
// CHECK: {{^}}![[VERSION]] = !{i32 1, i32 5}
// OLDER: Validator version does not support target profile
[shader("vertex")]
float4 Flatten(float4 at : POSITION) : SV_Position { return float4(at.xz, 0, 1); }
