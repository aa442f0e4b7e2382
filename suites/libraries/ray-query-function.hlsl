// A ray query in an exported function raises its lowest shader model to 6.5.
// RUN: %dxc -T lib_6_5 %s | FileCheck %s
// CHECK: @dx.op.rayQuery_TraceRayInline(i32 179,
RaytracingAccelerationStructure Scene : register(t0);

export uint InstanceAlong(RayDesc ray) {
  RayQuery<RAY_FLAG_SKIP_PROCEDURAL_PRIMITIVES> query;
  query.TraceRayInline(Scene, RAY_FLAG_FORCE_OPAQUE, 1, ray);
  query.Proceed();
  return query.CommittedInstanceID();
}
