// A wide first stream and a narrow second one, the reverse of two-stream-geometry.
// RUN: %dxc -T gs_6_0 %s | FileCheck %s
// CHECK: outputs per stream: { 36, 1, 0, 0 }
struct Wide { float4 rows[9] : ROW; };
struct Narrow { float total : TOTAL; };

[maxvertexcount(2)]
void main(point float4 seed[1] : SEED, inout PointStream<Wide> wide, inout PointStream<Narrow> narrow) {
  Wide table;
  [unroll] for (int i = 0; i < 9; ++i)
    table.rows[i] = seed[0] * i;
  wide.Append(table);
  narrow.Append((Narrow)(seed[0].x + seed[0].w));
}
