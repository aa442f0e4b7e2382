// A meshlet read from buffers, at the largest vertex and primitive counts.
// RUN: %dxc -T ms_6_5 %s | FileCheck %s
// CHECK: @dx.op.setMeshOutputCounts(i32 168,
// CHECK-DAG: @dx.op.storeVertexOutput.f32(i32 171,
// CHECK-DAG: @dx.op.emitIndices(i32 169,
struct Corner { float4 at : SV_Position; };
StructuredBuffer<uint2> Counts;
StructuredBuffer<float3> Points;
Buffer<uint3> Triples;

[numthreads(128, 1, 1)] [outputtopology("triangle")]
void main(uint lane : SV_GroupIndex, uint meshlet : SV_GroupID, out vertices Corner corners[256], out indices uint3 triangles[256]) {
  uint2 count = Counts[meshlet];
  SetMeshOutputCounts(count.x, count.y);
  if (lane < count.x) corners[lane].at = float4(Points[lane], 1);
  if (lane < count.y) triangles[lane] = Triples[lane];
}
