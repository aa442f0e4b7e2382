// Left alone, the compiler stamps the module with the version of the pair's validator.
// RUN: %dxc -T vs_6_0 -validator-version %validator_version %s > %t.txt
// RUN: %dxc -T vs_6_0 %s >> %t.txt
// RUN: FileCheck %s --input-file %t.txt
// CHECK: !dx.valver = !{![[ASKED:[0-9]+]]}
// CHECK: {{^}}![[ASKED]] = !{i32 1, i32 [[MINOR:[0-9]+]]}
// CHECK: !dx.valver = !{![[CHOSEN:[0-9]+]]}
// CHECK: {{^}}![[CHOSEN]] = !{i32 1, i32 [[MINOR]]}
float4 main(float2 at : POSITION) : SV_Position { return float4(at, 0.5, 1); }
