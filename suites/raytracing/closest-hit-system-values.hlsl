// The values that describe a hit, each of which narrows the function's stage mask.
// RUN: %dxc -T lib_6_3 %s | FileCheck %s
// CHECK-DAG: @dx.op.instanceID.i32(i32 141)
// CHECK-DAG: @dx.op.hitKind.i32(i32 143)
// CHECK-DAG: @dx.op.objectToWorld.f32(i32 151,
// CHECK-DAG: @dx.op.primitiveIndex.i32(i32 161)
struct Hit { float3 at; uint4 ids; float2 weights; };

[shader("closesthit")]
void Describe(inout Hit hit, BuiltInTriangleIntersectionAttributes attributes) {
  hit.at = mul(ObjectToWorld3x4(), float4(ObjectRayOrigin() + ObjectRayDirection() * RayTCurrent(), 1));
  hit.ids = uint4(InstanceID(), InstanceIndex(), PrimitiveIndex(), HitKind());
  hit.weights = attributes.barycentrics;
}
