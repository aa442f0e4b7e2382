// Loads and queries on a multisampled texture.
// RUN: %dxc -T ps_6_0 %s | FileCheck %s
// CHECK: 2dMS4
// CHECK-DAG: @dx.op.getDimensions(i32 72,
// CHECK-DAG: @dx.op.texture2DMSGetSamplePosition(i32 75,
Texture2DMS<float3, 4> Scene;

float3 main(float4 at : SV_Position) : SV_Target {
  uint width, height, count;
  Scene.GetDimensions(width, height, count);
  float3 sum = 0;
  for (uint i = 0; i < count; ++i)
    sum += Scene.Load(at.xy, i) * (1 - length(Scene.GetSamplePosition(i)));
  return sum / count;
}
