// Shader model 6.9 splits a trace into finding the hit, reordering threads and invoking the shader.
// RUN: %dxc -T lib_6_9 %s | FileCheck %s
// CHECK: @dx.op.hitObject_TraceRay.
// CHECK: @dx.op.maybeReorderThread(i32 268,
// CHECK: @dx.op.hitObject_Invoke.
RaytracingAccelerationStructure Scene : register(t0);
RWBuffer<float> Results : register(u0);
struct [raypayload] Light { float amount : write(caller, closesthit, miss) : read(caller, closesthit, miss); };

[shader("raygeneration")]
void Sorted() {
  RayDesc ray = { float3(DispatchRaysIndex()), 0, float3(0, -1, 0), 50 };
  Light light = { 1 };
  dx::HitObject hit = dx::HitObject::TraceRay(Scene, 0, 0xff, 0, 1, 0, ray, light);
  dx::MaybeReorderThread(hit);
  dx::HitObject::Invoke(hit, light);
  Results[DispatchRaysIndex().x] = hit.IsHit() ? light.amount : 0;
}
