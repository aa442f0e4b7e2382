// A geometry shader that reads the layer needs the flag, since an earlier stage wrote it.
// RUN: %dxc -T gs_6_0 %s | FileCheck %s
// CHECK: from any shader feeding rasterizer
// CHECK: InputPrimitive=lineadj
struct Knot { float4 at : SV_Position; uint layer : SV_RenderTargetArrayIndex; };

[maxvertexcount(2)]
void main(lineadj Knot knots[4], inout LineStream<Knot> middle) {
  middle.Append(knots[1]);
  middle.Append(knots[2]);
}
