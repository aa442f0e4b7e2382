// Each entry stays within the 32 KiB of group-shared memory, and the two together do not.
// REQUIRES: compiler-1-9
// RUN: %dxc -T lib_6_3 %s | FileCheck %s
// CHECK: addrspace(3) global [5000 x float]
// CHECK: addrspace(3) global [5000 x float]
RWStructuredBuffer<float> Swapped;
groupshared float Left[5000], Right[5000];

[shader("compute")] [numthreads(8, 1, 1)]
void SwapLeft(uint lane : SV_GroupIndex) {
  Left[lane] = lane;
  GroupMemoryBarrierWithGroupSync();
  Swapped[lane] = Left[lane ^ 1];
}

[shader("compute")] [numthreads(8, 1, 1)]
void SwapRight(uint lane : SV_GroupIndex) {
  Right[lane] = lane;
  GroupMemoryBarrierWithGroupSync();
  Swapped[lane] = Right[lane ^ 1];
}
