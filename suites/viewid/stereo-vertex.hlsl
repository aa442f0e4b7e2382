// The view decides some outputs and not others; ViewID needs no more than validator 1.1.
// RUN: %dxc -T vs_6_1 %s | FileCheck %s
// RUN: %dxc -T vs_6_1 -validator-version 1.1 %s | FileCheck %s
// CHECK: View Instancing
// CHECK: Outputs dependent on ViewId: { 0 }
float4 main(float4 at : POSITION, inout float2 uv : UV, uint eye : SV_ViewID) : SV_Position {
  return at + float4(eye * 0.06, 0, 0, 0);
}
