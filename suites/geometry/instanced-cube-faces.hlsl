// An instanced geometry shader picks the layer; for this stage that needs no feature flag.
// RUN: %dxc -T gs_6_0 %s | FileCheck %s
// CHECK-NOT: from any shader feeding rasterizer
// CHECK: @dx.op.gsInstanceID.i32(i32 100)
cbuffer Cube { float4x4 Faces[6]; };
struct OnFace { float4 at : SV_Position; uint face : SV_RenderTargetArrayIndex; };

[instance(6)]
[maxvertexcount(3)]
void main(triangle float4 world[3] : WORLD, uint face : SV_GSInstanceID, inout TriangleStream<OnFace> faces) {
  for (int i = 0; i < 3; ++i) {
    OnFace corner = { mul(Faces[face], world[i]), face };
    faces.Append(corner);
  }
}
