// -all-resources-bound is a module flag.
// RUN: %dxc -T ps_6_0 -all-resources-bound %s | FileCheck %s
// CHECK: !{i32 0, i64 256}
Buffer<float4> Tints;

float4 main(uint id : SV_PrimitiveID) : SV_Target { return Tints[id]; }
