// Asking whether a sample was resident sets the tiled-resources flag for every validator version.
// RUN: %dxc -T ps_6_0 %s | FileCheck %s
// CHECK: Tiled resources
// CHECK: @dx.op.checkAccessFullyMapped.i32(i32 71,
Texture2D Sparse;
SamplerState Smooth;

float4 main(float2 uv : UV) : SV_Target {
  uint status;
  float4 texel = Sparse.SampleLevel(Smooth, uv, 1, int2(0, 0), status);
  return CheckAccessFullyMapped(status) ? texel : 0.5;
}
