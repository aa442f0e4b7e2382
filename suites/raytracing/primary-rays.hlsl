// A ray generation shader that traces one ray.
// RUN: %dxc -T lib_6_3 %s | FileCheck %s
// CHECK: @dx.op.dispatchRaysIndex.i32(i32 145,
// CHECK: @dx.op.traceRay.struct.Radiance(i32 157,
RaytracingAccelerationStructure Scene : register(t0);
RWTexture2D<float4> Image : register(u0);
struct Radiance { float4 rgba; };

[shader("raygeneration")]
void Camera() {
  uint2 pixel = DispatchRaysIndex().xy;
  RayDesc ray = { float3(pixel, -1), 0, float3(0, 0, 1), 100 };
  Radiance radiance = { 0, 0, 0, 0 };
  TraceRay(Scene, RAY_FLAG_CULL_BACK_FACING_TRIANGLES, 0xff, 0, 1, 0, ray, radiance);
  Image[pixel] = radiance.rgba;
}
