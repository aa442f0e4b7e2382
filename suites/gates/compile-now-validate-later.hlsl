// A container stamped for an old validator and compiled without validation is accepted later on.
// RUN: %dxc -T ps_6_0 -Vd -validator-version 1.4 %s -Fo %t.dxil
// RUN: %dxv %t.dxil | FileCheck %s
// CHECK: Validation succeeded.
Texture2D Frame;

float main(float4 at : SV_Position) : SV_Target { return dot(Frame[at.xy].rgb, float3(0.2, 0.7, 0.1)); }
