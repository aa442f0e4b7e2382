// Below shader model 6.7, quad votes are built from quad reads.
// RUN: %dxc -T ps_6_0 %s | FileCheck %s
// CHECK-NOT: @dx.op.quadVote
// CHECK: @dx.op.quadOp.
// CHECK-NOT: @dx.op.quadVote
float main(float edge : EDGE) : SV_Target { return QuadAny(edge > 1) + 2 * QuadAll(edge > 0); }
