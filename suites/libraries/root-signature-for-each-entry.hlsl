// From shader model 6.7 an entry of a library carries its root signature in its metadata.
// RUN: %dxc -T lib_6_7 %s | FileCheck %s
// CHECK: i32 12, ![[ROOT:[0-9]+]]
// CHECK: ![[ROOT]] = !{[{{[0-9]+}} x i8] c"
RWByteAddressBuffer Flags : register(u2);

[shader("compute")] [RootSignature("UAV(u2)")] [numthreads(1, 1, 1)]
void Raise() { Flags.Store(0, 1); }
