// Reading the viewport in a hull shader sets its flag only from validator 1.4.
// RUN: %dxc -T hs_6_0 -validator-version 1.3 %s | FileCheck %s --check-prefix=OLD
// RUN: %dxc -T hs_6_0 %s | FileCheck %s
// OLD-NOT: feeding rasterizer
// OLD: VPINDEX
// CHECK: from any shader feeding rasterizer
struct Placed { float size : SIZE; uint tile : SV_ViewportArrayIndex; };
struct Knot { float size : SIZE; };

void Even(out float factors[2] : SV_TessFactor) { factors[0] = factors[1] = 8; }

[domain("isoline")] [partitioning("fractional_even")] [outputtopology("line")]
[outputcontrolpoints(1)] [patchconstantfunc("Even")]
Knot main(InputPatch<Placed, 1> placed) { return (Knot)(placed[0].size * placed[0].tile); }
