// A ray query that allows opacity micromaps is allocated by an operation of shader model 6.9.
// RUN: %dxc -T cs_6_9 %s | FileCheck %s
// CHECK: @dx.op.allocateRayQuery2(i32 258, i32 1024, i32 1)
RaytracingAccelerationStructure Foliage;
RWBuffer<uint> Blocked;

[numthreads(32, 1, 1)]
void main(uint column : SV_DispatchThreadID) {
  RayQuery<RAY_FLAG_FORCE_OMM_2_STATE, RAYQUERY_FLAG_ALLOW_OPACITY_MICROMAPS> query;
  RayDesc ray = { float3(column, 0, 0), 0, float3(0, 1, 0), 30 };
  query.TraceRayInline(Foliage, 0, 0xff, ray);
  Blocked[column] = query.Proceed();
}
