// The patch constant phase reads the output control points, and adds constants of its own.
// RUN: %dxc -T hs_6_0 %s | FileCheck %s
// CHECK: InputControlPointCount=4
// CHECK: OutputControlPointCount=16
// CHECK: @dx.op.loadOutputControlPoint.f32(i32 103,
struct Knot { float3 at : POSITION; };
struct Factors { float edge[4] : SV_TessFactor; float inside[2] : SV_InsideTessFactor; float3 middle : MIDDLE; uint id : ID; };

Factors FromOutputs(const OutputPatch<Knot, 16> grid, uint id : SV_PrimitiveID) {
  Factors factors = (Factors)4;
  factors.middle = (grid[5].at + grid[10].at) / 2;
  factors.id = id;
  return factors;
}

[domain("quad")] [partitioning("pow2")] [outputtopology("triangle_ccw")]
[outputcontrolpoints(16)] [patchconstantfunc("FromOutputs")]
Knot main(InputPatch<Knot, 4> corners, uint i : SV_OutputControlPointID) {
  return (Knot)lerp(corners[i & 1].at, corners[2 + (i & 1)].at, i / 15.0);
}
