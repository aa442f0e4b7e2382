// Group shared memory, a UAV and output arrays indexed at run time, together.
// RUN: %dxc -T ms_6_5 %s | FileCheck %s
// CHECK: addrspace(3) global [32 x float]
// CHECK: @dx.op.storeVertexOutput.f32(i32 171, i32 1, i32 %
struct Corner { float4 at : SV_Position; float weights[4] : WEIGHT; };
struct Face { float3 normals[2] : NORMAL; };
RWBuffer<float> Heights;
groupshared float Row[32];

[numthreads(32, 1, 1)] [outputtopology("triangle")]
void main(uint lane : SV_GroupIndex, out vertices Corner corners[32], out primitives Face faces[32]) {
  SetMeshOutputCounts(32, 32);
  Row[lane] = Heights[lane];
  GroupMemoryBarrierWithGroupSync();
  corners[lane].at = Row[lane ^ 1];
  corners[lane].weights[lane & 3] = 1;
  faces[lane].normals[lane & 1] = float3(0, 1, 0);
}
