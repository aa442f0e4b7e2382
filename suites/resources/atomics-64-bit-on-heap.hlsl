// A 64-bit atomic on a descriptor from the heap has a flag of its own.
// RUN: %dxc -T ps_6_6 %s | FileCheck %s
// CHECK: 64-bit Atomics on Heap Resources
// CHECK: @dx.op.atomicCompareExchange.i64(i32 79,
void main(nointerpolation uint2 claim : CLAIM) {
  RWStructuredBuffer<uint64_t> owners = ResourceDescriptorHeap[claim.x];
  InterlockedCompareStore(owners[0], 0, uint64_t(claim.y));
}
