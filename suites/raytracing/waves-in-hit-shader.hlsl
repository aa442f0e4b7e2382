// Wave operations in a ray tracing stage, beside a recursive trace.
// RUN: %dxc -T lib_6_3 %s | FileCheck %s
// CHECK: @dx.op.waveReadLaneFirst.i32(i32 118,
// CHECK: @dx.op.traceRay.
RaytracingAccelerationStructure Scenes[4] : register(t0);
struct Path { uint bounces; };

[shader("closesthit")]
void Bounce(inout Path path, BuiltInTriangleIntersectionAttributes attributes) {
  RayDesc ray = { WorldRayOrigin(), 0.01, -WorldRayDirection(), 10 };
  if (++path.bounces < 3) TraceRay(Scenes[WaveReadLaneFirst(InstanceID())], RayFlags(), 1, 0, 0, 0, ray, path);
}
