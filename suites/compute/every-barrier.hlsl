// The six barrier intrinsics, each with its own mode.
// RUN: %dxc -T cs_6_0 %s | FileCheck %s
// CHECK: @dx.op.barrier(i32 80, i32 8)
// CHECK: @dx.op.barrier(i32 80, i32 9)
// CHECK: @dx.op.barrier(i32 80, i32 2)
// CHECK: @dx.op.barrier(i32 80, i32 3)
// CHECK: @dx.op.barrier(i32 80, i32 10)
// CHECK: @dx.op.barrier(i32 80, i32 11)
globallycoherent RWBuffer<uint> Steps;

[numthreads(4, 1, 1)]
void main(uint lane : SV_GroupIndex) {
  Steps[lane] = 1; GroupMemoryBarrier();
  Steps[lane] = 2; GroupMemoryBarrierWithGroupSync();
  Steps[lane] = 3; DeviceMemoryBarrier();
  Steps[lane] = 4; DeviceMemoryBarrierWithGroupSync();
  Steps[lane] = 5; AllMemoryBarrier();
  Steps[lane] = 6; AllMemoryBarrierWithGroupSync();
}
