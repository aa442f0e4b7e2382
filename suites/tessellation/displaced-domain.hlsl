// A domain shader reads control points, patch constants and a texture.
// RUN: %dxc -T ds_6_0 %s | FileCheck %s
// CHECK: OutputPositionPresent=1
// CHECK-DAG: @dx.op.domainLocation.f32(i32 105, i8 2)
// CHECK-DAG: @dx.op.loadPatchConstant.f32(i32 104,
// CHECK-DAG: @dx.op.sampleLevel.f32(i32 62,
Texture2D<float> Heights;
SamplerState Smooth;
struct Knot { float3 at : POSITION; };
struct Factors { float edge[3] : SV_TessFactor; float inside : SV_InsideTessFactor; float lod : LOD; };

[domain("tri")]
float4 main(Factors factors, float3 w : SV_DomainLocation, const OutputPatch<Knot, 3> knots) : SV_Position {
  float3 at = w.x * knots[0].at + w.y * knots[1].at + w.z * knots[2].at;
  return float4(at.x, Heights.SampleLevel(Smooth, at.xz, factors.lod), at.z, 1);
}
