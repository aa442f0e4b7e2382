// A hull entry brings its patch constant function, which is no entry, into the runtime data.
// RUN: %dxc -T lib_6_3 %s | FileCheck %s
// CHECK-DAG: define void @"\01?Measure@@
// CHECK-DAG: @dx.op.domainLocation.f32(i32 105,
struct Knot { float4 at : AT; };
struct Factors { float counts[2] : SV_TessFactor; };
Buffer<float> Detail : register(t0);

Factors Measure(uint id : SV_PrimitiveID) { return (Factors)Detail[id]; }

[shader("hull")] [domain("isoline")] [partitioning("integer")] [outputtopology("line")]
[outputcontrolpoints(2)] [patchconstantfunc("Measure")]
Knot Pass(InputPatch<Knot, 2> knots, uint i : SV_OutputControlPointID) { return knots[i]; }

[shader("domain")] [domain("isoline")]
float4 Blend(Factors factors, float2 t : SV_DomainLocation, const OutputPatch<Knot, 2> knots) : SV_Position {
  return lerp(knots[0].at, knots[1].at, t.x);
}
