// Isolines have two edge factors with meanings of their own, and no inside factor.
// RUN: %dxc -T hs_6_0 %s | FileCheck %s
// CHECK: LINEDEN
// CHECK: LINEDET
// CHECK: Domain=isoline
cbuffer Hair { float Strands; float Segments; };
struct Root { float4 at : ROOT; };

void Density(out float factors[2] : SV_TessFactor) {
  factors[0] = Strands;
  factors[1] = Segments;
}

[domain("isoline")] [partitioning("integer")] [outputtopology("line")]
[outputcontrolpoints(1)] [patchconstantfunc("Density")]
Root main(InputPatch<Root, 1> roots) { return roots[0]; }
