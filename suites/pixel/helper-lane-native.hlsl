// From shader model 6.6, IsHelperLane is an operation.
// RUN: %dxc -T ps_6_6 %s | FileCheck %s
// CHECK: @dx.op.isHelperLane.i1(i32 221)
float main(float alpha : ALPHA) : SV_Target { return ddy_fine(IsHelperLane() ? 0.0 : alpha); }
