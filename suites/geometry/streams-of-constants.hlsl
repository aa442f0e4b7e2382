// Two streams that depend on no input, so their dependency tables are all zeros.
// RUN: %dxc -T gs_6_0 %s | FileCheck %s
// CHECK: OutputStreamMask=3
// CHECK-NOT: depends on inputs
// CHECK: @dx.op.emitStream(i32 97, i8 1)
struct Mark { uint code : CODE; };
struct Origin { float4 at : SV_Position; };

[maxvertexcount(2)]
void main(point float4 unused[1] : SEED, inout PointStream<Origin> origins, inout PointStream<Mark> marks) {
  origins.Append((Origin)float4(0, 0, 0, 1));
  marks.Append((Mark)7);
}
