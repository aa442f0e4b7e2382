// Four streams of one size, so that each has a dependency table of the same length.
// RUN: %dxc -T gs_6_0 %s | FileCheck %s
// CHECK: OutputStreamMask=15
// CHECK: @dx.op.emitStream(i32 97, i8 3)
struct North { float4 v : NORTH; };
struct East { float4 v : EAST; };
struct South { float4 v : SOUTH; };
struct West { float4 v : WEST; };

[maxvertexcount(4)]
void main(point float4 wind[1] : WIND, inout PointStream<North> n, inout PointStream<East> e,
          inout PointStream<South> s, inout PointStream<West> w) {
  n.Append((North)wind[0]);
  e.Append((East)wind[0].yzwx);
  s.Append((South)wind[0].zwxy);
  w.Append((West)wind[0].wxyz);
}
