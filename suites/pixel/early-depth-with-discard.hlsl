// Forced early depth is a module flag, here beside a discard and a UAV write.
// RUN: %dxc -T ps_6_0 %s | FileCheck %s
// CHECK: @dx.op.discard(i32 82,
// CHECK: @dx.op.atomicBinOp.i32(i32 78,
// CHECK: !{i32 0, i64 8}
RWTexture2D<uint> Overdraw;

[earlydepthstencil]
void main(float4 at : SV_Position, float alpha : ALPHA) {
  clip(alpha - 0.5);
  InterlockedAdd(Overdraw[uint2(at.xy)], 1);
}
