// A domain shader has two dependency tables, for control points and patch constants, after its view mask.
// RUN: %dxc -T ds_6_1 %s | FileCheck %s
// CHECK: Outputs dependent on ViewId: { 2 }
// CHECK: PCInputs contributing to computation of Outputs:
// CHECK-NEXT: output 3 depends on inputs:
struct Knot { float2 at : AT; };
struct Factors { float edge[4] : SV_TessFactor; float inside[2] : SV_InsideTessFactor; float4 extra[5] : EXTRA; };

[domain("quad")]
float4 main(Factors factors, const OutputPatch<Knot, 4> knots, uint eye : SV_ViewID) : SV_Position {
  return float4(knots[3].at, eye, factors.extra[4].w);
}
