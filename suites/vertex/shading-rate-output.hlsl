// A shading rate for each primitive, set by the vertex shader.
// RUN: %dxc -T vs_6_4 %s | FileCheck %s
// CHECK: Shading Rate
// CHECK: SHDINGRATE uint
float4 main(float4 at : POSITION, out uint rate : SV_ShadingRate) : SV_Position {
  rate = at.w > 40 ? 5 : 0;
  return at;
}
