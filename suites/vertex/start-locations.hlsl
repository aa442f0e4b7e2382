// The draw's start locations are read by operations, and take no room in the signature.
// RUN: %dxc -T vs_6_8 %s | FileCheck %s
// CHECK: Extended command info
// CHECK-DAG: @dx.op.startVertexLocation.i32(i32 256)
// CHECK-DAG: @dx.op.startInstanceLocation.i32(i32 257)
StructuredBuffer<float4> Pool;

float4 main(uint vertex : SV_VertexID, int base : SV_StartVertexLocation, uint first : SV_StartInstanceLocation) : SV_Position {
  return Pool[vertex + base] + Pool[first];
}
