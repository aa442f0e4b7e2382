// Shader model 6.7 allows sample and load offsets known only at run time, behind a flag.
// RUN: %dxc -T ps_6_7 %s | FileCheck %s
// CHECK: Advanced Texture Ops
// CHECK: @dx.op.sample.f32(i32 60, {{.*}}, i32 %{{[0-9]+}}, i32 %{{[0-9]+}}, i32 undef, float undef)
Texture2D Noise;
SamplerState Wrap;

float4 main(float2 uv : UV, nointerpolation int2 shift : SHIFT) : SV_Target {
  return Noise.Sample(Wrap, uv, shift) - Noise.Load(int3(uv, 0), shift);
}
