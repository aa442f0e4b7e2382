// A plain sample of each texture shape.
// RUN: %dxc -T ps_6_0 %s | FileCheck %s
// CHECK: Ramp texture f32 1d
// CHECK: Ramps texture f32 1darray
// CHECK: Pages texture f32 2darray
// CHECK: Volume texture f32 3d
// CHECK: Sky texture f32 cube
// CHECK: Probes texture f32 cubearray
Texture1D Ramp;
Texture1DArray Ramps;
Texture2DArray Pages;
Texture3D Volume;
TextureCube Sky;
TextureCubeArray Probes;
SamplerState Smooth;

float4 main(float4 at : AT) : SV_Target {
  return Ramp.Sample(Smooth, at.x) + Ramps.Sample(Smooth, at.xy) + Pages.Sample(Smooth, at.xyz, int2(-8, 7)) +
         Volume.Sample(Smooth, at.xyz) + Sky.Sample(Smooth, at.xyz) + Probes.Sample(Smooth, at);
}
