// A geometry entry in a library keeps its primitive, topology and vertex count in per-entry metadata.
// RUN: %dxc -T lib_6_3 %s | FileCheck %s
// CHECK: @dx.op.emitStream(i32 97, i8 0)
// CHECK: !{i32 1, i32 1, i32 1, i32 1, i32 2}
struct Alive { float2 at : AT; };

[shader("geometry")] [maxvertexcount(1)] [instance(2)]
void Cull(point float3 spark[1] : SPARK, inout PointStream<Alive> alive) {
  if (spark[0].z > 0) alive.Append((Alive)spark[0].xy);
}
