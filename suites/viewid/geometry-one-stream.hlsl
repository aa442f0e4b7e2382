// ViewID in a geometry shader with one stream.
// RUN: %dxc -T gs_6_1 %s | FileCheck %s
// CHECK: Outputs for Stream 0 dependent on ViewId: { 4 }
struct Routed { float4 at : SV_Position; uint tile : SV_ViewportArrayIndex; };

[maxvertexcount(1)]
void main(point float4 at[1] : AT, uint eye : SV_ViewID, inout PointStream<Routed> points) {
  Routed routed = { at[0], eye };
  points.Append(routed);
}
