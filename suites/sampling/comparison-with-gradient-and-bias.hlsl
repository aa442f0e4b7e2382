// The comparisons that shader model 6.8 adds, and the level query through a comparison sampler.
// RUN: %dxc -T ps_6_8 %s | FileCheck %s
// CHECK: SampleCmp with gradient or bias
// CHECK-DAG: @dx.op.sampleCmpGrad.f32(i32 254,
// CHECK-DAG: @dx.op.sampleCmpBias.f32(i32 255,
// CHECK-DAG: @dx.op.calculateLOD.f32(i32 81,
Texture2D<float> Sun;
SamplerComparisonState Nearer;

float3 main(float3 at : AT, float4 slope : SLOPE) : SV_Target {
  return float3(Sun.SampleCmpGrad(Nearer, at.xy, at.z, slope.xy, slope.zw), Sun.SampleCmpBias(Nearer, at.xy, at.z, 1),
                Sun.CalculateLevelOfDetail(Nearer, at.xy));
}
