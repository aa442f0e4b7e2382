// The validator rejects a largest tessellation factor above 64.
// RUN: not %dxc -T hs_6_0 %s 2>&1 | FileCheck %s
// CHECK: validation errors
// CHECK: MaxTessFactor must be [1.000000..64.000000]
struct Knot { float at : AT; };

void Flat(out float factors[2] : SV_TessFactor) { factors[0] = factors[1] = 1; }

[domain("isoline")] [partitioning("integer")] [outputtopology("line")]
[outputcontrolpoints(1)] [patchconstantfunc("Flat")] [maxtessfactor(65)]
Knot main(InputPatch<Knot, 1> knots) { return knots[0]; }
