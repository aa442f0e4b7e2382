// Exactly the most threads and group shared memory allowed: an off-by-one in either side shows here.
// RUN: %dxc -T cs_6_0 %s | FileCheck %s
// CHECK: addrspace(3) global [8192 x i32]
// CHECK: !{i32 4, i32 4, i32 64}
RWByteAddressBuffer Shuffled;
groupshared uint Tile[8192];

[numthreads(4, 4, 64)]
void main(uint lane : SV_GroupIndex) {
  Tile[lane * 8] = lane;
  GroupMemoryBarrierWithGroupSync();
  Shuffled.Store(lane * 4, Tile[8184 - lane * 8]);
}
