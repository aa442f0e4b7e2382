// Atomics on group shared memory are LLVM instructions, not DXIL operations.
// RUN: %dxc -T cs_6_0 %s | FileCheck %s
// CHECK: atomicrmw add
// CHECK: atomicrmw min
// CHECK: atomicrmw umax
// CHECK: cmpxchg
Buffer<int> Votes;
RWBuffer<int> Tally;
groupshared uint Bins[16];
groupshared int Lowest;

[numthreads(16, 1, 1)]
void main(uint lane : SV_GroupIndex) {
  uint before;
  InterlockedAdd(Bins[Votes[lane] & 15], 1);
  InterlockedMin(Lowest, Votes[lane]);
  InterlockedMax(Bins[0], lane);
  InterlockedCompareExchange(Bins[1], 0, lane, before);
  Tally[lane] = before + Lowest;
}
