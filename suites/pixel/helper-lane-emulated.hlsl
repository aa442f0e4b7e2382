// Below shader model 6.6, IsHelperLane is built from the coverage mask and a flag that discard sets.
// RUN: %dxc -T ps_6_0 %s | FileCheck %s
// CHECK-NOT: @dx.op.isHelperLane
// CHECK: @dx.op.coverage.i32(i32 91)
// CHECK-NOT: @dx.op.isHelperLane
float main(float alpha : ALPHA) : SV_Target {
  if (alpha < 0.1) discard;
  return ddx_fine(IsHelperLane() ? 0.0 : alpha);
}
