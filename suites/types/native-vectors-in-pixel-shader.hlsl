// In shader model 6.9 ordinary vector intrinsics use vector overloads.
// RUN: %dxc -T ps_6_9 %s | FileCheck %s
// CHECK: @dx.op.unary.v3f32(i32 13,
float3 main(float3 phase : PHASE) : SV_Target { return sin(phase); }
