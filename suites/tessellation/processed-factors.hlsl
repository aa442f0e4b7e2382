// The factor-processing intrinsics expand to ordinary arithmetic, beside a UAV write in the patch phase.
// RUN: %dxc -T hs_6_0 %s | FileCheck %s
// CHECK: UAVs at every shader stage
// CHECK: Round_pi(value)
RWBuffer<float> Unrounded;
struct Knot { float4 wanted : WANTED; };

void Rounded(InputPatch<Knot, 1> knots, out float edge[4] : SV_TessFactor, out float inside[2] : SV_InsideTessFactor) {
  float4 edges;
  float2 insides, raw;
  ProcessQuadTessFactorsAvg(knots[0].wanted, 0.75, edges, insides, raw);
  edge = (float[4])edges;
  inside = (float[2])insides;
  Unrounded[0] = raw.x;
}

[domain("quad")] [partitioning("integer")] [outputtopology("point")]
[outputcontrolpoints(1)] [patchconstantfunc("Rounded")]
Knot main(InputPatch<Knot, 1> knots) { return knots[0]; }
