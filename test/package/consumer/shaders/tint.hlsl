// RUN: %dxc -T ps_6_0 %s | FileCheck %s
// CHECK: call void @dx.op.storeOutput.f32(
float4 main(float4 tint : COLOR) : SV_Target { return tint * 0.5; }
