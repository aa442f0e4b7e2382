// The comparisons of shader model 6.0.
// RUN: %dxc -T ps_6_0 %s | FileCheck %s
// CHECK-DAG: @dx.op.sampleCmp.f32(i32 64,
// CHECK-DAG: @dx.op.sampleCmpLevelZero.f32(i32 65,
// CHECK-DAG: @dx.op.textureGatherCmp.f32(i32 74,
Texture2D<float> Sun;
TextureCube<float> Lamp;
SamplerComparisonState Nearer;

float4 main(float4 at : AT) : SV_Target {
  return Sun.SampleCmp(Nearer, at.xy, at.z) * Lamp.SampleCmpLevelZero(Nearer, at.xyz, at.w) * Sun.GatherCmp(Nearer, at.xy, at.z);
}
