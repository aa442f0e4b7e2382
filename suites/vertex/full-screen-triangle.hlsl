// A vertex shader with system values as its only inputs.
// RUN: %dxc -T vs_6_0 %s | FileCheck %s
// CHECK: SV_VertexID 0 x 0 VERTID uint x
// CHECK: SV_InstanceID 0 x 1 INSTID uint x
float4 main(uint corner : SV_VertexID, uint layer : SV_InstanceID, out float2 uv : TEXCOORD) : SV_Position {
  uv = float2(corner & 2, (corner & 1) * 2);
  return float4(uv * 2 - 1, layer * 0.125, 1);
}
