// Group shared memory and barriers; the flag that says a group is needed must stay out of the module's.
// RUN: %dxc -T cs_6_0 %s | FileCheck %s
// CHECK: addrspace(3) global [64 x float]
// CHECK: @dx.op.barrier(i32 80, i32 9)
StructuredBuffer<float> Terms;
RWStructuredBuffer<float> Sums;
groupshared float Partial[64];

[numthreads(64, 1, 1)]
void main(uint term : SV_DispatchThreadID, uint lane : SV_GroupIndex, uint group : SV_GroupID) {
  Partial[lane] = Terms[term];
  for (uint stride = 32; stride > 0; stride /= 2) {
    GroupMemoryBarrierWithGroupSync();
    if (lane < stride) Partial[lane] += Partial[lane + stride];
  }
  if (lane == 0) Sums[group] = Partial[0];
}
