// A payload of exactly the 16 KB allowed.
// RUN: %dxc -T as_6_5 %s | FileCheck %s
// CHECK: !{!{{[0-9]+}}, i32 16384}
struct Batch { float4 items[1024]; };
groupshared Batch Shared;

[numthreads(128, 1, 1)]
void main(uint lane : SV_GroupIndex) {
  Shared.items[lane * 8] = lane;
  DispatchMesh(4, 2, 1, Shared);
}
