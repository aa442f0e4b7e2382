// Samples that steer the level of detail, and the query for it.
// RUN: %dxc -T ps_6_0 %s | FileCheck %s
// CHECK-NOT: Tiled resources
// CHECK-DAG: @dx.op.sampleBias.f32(i32 61,
// CHECK-DAG: @dx.op.sampleGrad.f32(i32 63,
// CHECK-DAG: @dx.op.calculateLOD.f32(i32 81,
Texture2D Ground;
SamplerState Aniso;

float4 main(float2 uv : UV, float4 slope : SLOPE) : SV_Target {
  return Ground.SampleBias(Aniso, uv, -0.5) * Ground.CalculateLevelOfDetail(Aniso, uv) +
         Ground.SampleGrad(Aniso, uv, slope.xy, slope.zw);
}
