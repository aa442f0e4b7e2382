// The general barrier of shader model 6.8, by memory type and by resource.
// RUN: %dxc -T cs_6_8 %s | FileCheck %s
// CHECK: @dx.op.barrierByMemoryType(i32 244, i32 2, i32 3)
// CHECK: @dx.op.barrierByMemoryHandle(i32 245,
RWBuffer<uint> Ring;

[numthreads(32, 1, 1)]
void main(uint lane : SV_GroupIndex) {
  Ring[lane] = lane;
  Barrier(GROUP_SHARED_MEMORY, GROUP_SCOPE | GROUP_SYNC);
  Barrier(Ring, DEVICE_SCOPE);
  Ring[lane + 32] = Ring[31 - lane];
}
