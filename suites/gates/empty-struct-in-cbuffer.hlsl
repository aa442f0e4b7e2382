// An empty struct in a cbuffer once crashed an external validator.
// RUN: %dxc -T vs_6_0 %s | FileCheck %s
// RUN: %dxc -T vs_6_0 -Qkeep_reflect_in_dxil %s | FileCheck %s
// CHECK: float4 Shift; ; Offset: 0
struct Nothing {};
cbuffer Placement { Nothing Before; float4 Shift; Nothing After; };

float4 main(float4 at : POSITION) : SV_Position { return at + Shift; }
