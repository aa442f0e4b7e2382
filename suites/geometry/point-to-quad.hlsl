// One triangle stream with a restart: the baseline for the multi-stream tests.
// RUN: %dxc -T gs_6_0 %s | FileCheck %s
// CHECK: InputPrimitive=point
// CHECK: OutputTopology=triangle
// CHECK: @dx.op.cutStream(i32 98, i8 0)
struct Corner { float4 at : SV_Position; float2 uv : TEXCOORD; };

[maxvertexcount(4)]
void main(point float4 centre[1] : CENTRE, inout TriangleStream<Corner> quad) {
  for (uint i = 0; i < 4; ++i) {
    float2 uv = float2(i & 1, i >> 1);
    Corner corner = { centre[0] + float4(uv - 0.5, 0, 0), uv };
    quad.Append(corner);
  }
  quad.RestartStrip();
}
