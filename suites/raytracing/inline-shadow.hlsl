// A ray query in a pixel shader.
// RUN: %dxc -T ps_6_5 %s | FileCheck %s
// CHECK: Raytracing tier 1.1 features
// CHECK: @dx.op.allocateRayQuery(i32 178, i32 5)
// CHECK: @dx.op.rayQuery_Proceed.i1(i32 180,
RaytracingAccelerationStructure Scene;

float main(float3 at : AT, float3 sun : SUN) : SV_Target {
  RayQuery<RAY_FLAG_FORCE_OPAQUE | RAY_FLAG_ACCEPT_FIRST_HIT_AND_END_SEARCH> query;
  RayDesc ray = { at, 0.01, sun, 1000 };
  query.TraceRayInline(Scene, 0, 0xff, ray);
  query.Proceed();
  return query.CommittedStatus() == COMMITTED_NOTHING;
}
