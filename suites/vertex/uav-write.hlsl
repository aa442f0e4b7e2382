// A UAV in a vertex shader sets the every-stage flag for every validator version.
// RUN: %dxc -T vs_6_0 %s | FileCheck %s
// CHECK: UAVs at every shader stage
// CHECK: @dx.op.bufferStore.f32(i32 69,
RWStructuredBuffer<float4> Captured;

float4 main(float4 at : POSITION, uint vertex : SV_VertexID) : SV_Position {
  Captured[vertex] = at;
  return at.yxzw;
}
