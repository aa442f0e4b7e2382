// A triangle hull shader with its own control point phase.
// RUN: %dxc -T hs_6_0 %s | FileCheck %s
// CHECK: Domain=tri
// CHECK: OutputPrimitive=triangle_cw
// CHECK-DAG: @dx.op.storePatchConstant.f32(i32 106,
// CHECK-DAG: @dx.op.outputControlPointID.i32(i32 107)
struct Knot { float3 at : POSITION; };
struct Factors { float edge[3] : SV_TessFactor; float inside : SV_InsideTessFactor; };

Factors ByLength(InputPatch<Knot, 3> knots) {
  Factors factors;
  [unroll] for (int i = 0; i < 3; ++i)
    factors.edge[i] = distance(knots[i].at, knots[(i + 1) % 3].at);
  factors.inside = factors.edge[0];
  return factors;
}

[domain("tri")] [partitioning("fractional_odd")] [outputtopology("triangle_cw")]
[outputcontrolpoints(3)] [patchconstantfunc("ByLength")] [maxtessfactor(15)]
Knot main(InputPatch<Knot, 3> knots, uint i : SV_OutputControlPointID) { return (Knot)(knots[i].at * 2); }
