// Float exchanges are integer atomics on the same bits, even on a float texture.
// RUN: %dxc -T cs_6_6 %s | FileCheck %s
// CHECK: @dx.op.atomicBinOp.i32(i32 78,
// CHECK: cmpxchg i32 addrspace(3)*
RWTexture2D<float> Latest;
groupshared float First;

[numthreads(8, 8, 1)]
void main(uint2 pixel : SV_DispatchThreadID) {
  float before;
  InterlockedExchange(Latest[pixel], 0.5, before);
  InterlockedCompareStoreFloatBitwise(First, 0.0, before);
}
