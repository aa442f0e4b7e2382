// Reads across a quad in a pixel shader.
// RUN: %dxc -T ps_6_0 %s | FileCheck %s
// CHECK: @dx.op.quadOp.f32(i32 123, float %{{.*}}, i8 0)
// CHECK: @dx.op.quadOp.f32(i32 123, float %{{.*}}, i8 2)
// CHECK: @dx.op.quadReadLaneAt.f32(i32 122,
float main(float light : LIGHT) : SV_Target {
  return QuadReadAcrossX(light) + QuadReadAcrossDiagonal(light) - QuadReadLaneAt(light, 2);
}
