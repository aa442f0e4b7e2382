// A hull shader has a view mask for its control points and another for its patch constants.
// RUN: %dxc -T hs_6_1 %s | FileCheck %s
// CHECK: Outputs dependent on ViewId: { 0, 1 }
// CHECK: PCOutputs dependent on ViewId: { 3 }
struct Knot { float2 at : AT; };

void ByView(uint eye : SV_ViewID, InputPatch<Knot, 2> knots, out float factors[2] : SV_TessFactor) {
  factors[0] = eye + 1;
  factors[1] = knots[1].at.y;
}

[domain("isoline")] [partitioning("integer")] [outputtopology("line")]
[outputcontrolpoints(2)] [patchconstantfunc("ByView")]
Knot main(InputPatch<Knot, 2> knots, uint i : SV_OutputControlPointID, uint eye : SV_ViewID) { return (Knot)(knots[i].at + eye); }
