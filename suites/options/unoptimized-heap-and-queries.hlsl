// Unoptimised code for shader model 6.6, with local resources and a ray query.
// RUN: %dxc -T cs_6_6 -Od %s | FileCheck %s
// CHECK-DAG: @dx.op.createHandleFromHeap(i32 218,
// CHECK-DAG: @dx.op.allocateRayQuery(i32 178,
[numthreads(1, 1, 1)]
void main() {
  RaytracingAccelerationStructure scene = ResourceDescriptorHeap[0];
  RWByteAddressBuffer answer = ResourceDescriptorHeap[1];
  RayQuery<RAY_FLAG_CULL_NON_OPAQUE> query;
  RayDesc down = { float3(0, 9, 0), 0, float3(0, -1, 0), 9 };
  query.TraceRayInline(scene, 0, 1, down);
  answer.Store(0, query.Proceed());
}
