// 64-bit atomics on group shared memory need a flag; on a raw buffer they do not.
// RUN: %dxc -T cs_6_6 %s | FileCheck %s
// CHECK-NOT: on Typed Resources
// CHECK: 64-bit Atomics on Group Shared
// CHECK: @dx.op.atomicBinOp.i64(i32 78,
groupshared uint64_t Best;
RWByteAddressBuffer Overall;

[numthreads(32, 1, 1)]
void main(uint lane : SV_GroupIndex) {
  InterlockedMin(Best, uint64_t(Overall.Load(lane * 4 + 8)) << 32 | lane);
  GroupMemoryBarrierWithGroupSync();
  Overall.InterlockedMin64(0, Best);
}
