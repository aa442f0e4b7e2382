// An intersection shader reports attributes of its own type.
// RUN: %dxc -T lib_6_3 %s | FileCheck %s
// CHECK: @dx.op.reportHit.struct.OnSphere(i32 158,
struct OnSphere { float3 normal; };

[shader("intersection")]
void UnitSphere() {
  float3 from = ObjectRayOrigin(), along = ObjectRayDirection();
  float b = dot(from, along), room = b * b - dot(from, from) + 1;
  if (room < 0) return;
  float t = -b - sqrt(room);
  OnSphere on = { from + t * along };
  if (t > RayTMin()) ReportHit(t, 3, on);
}
