// The clipplanes attribute adds outputs that the source never declares.
// RUN: %dxc -T vs_6_0 %s | FileCheck %s
// CHECK: SV_ClipDistance 0
// CHECK: SV_ClipDistance 1
// CHECK: @dx.op.dot4.f32(i32 56,
cbuffer Portal { float4 Near; float4 Side; };

[clipplanes(Near, Side)]
float4 main(float3 at : POSITION) : SV_Position { return float4(at, 1); }
