// Reading the layer in a domain shader sets its flag only from validator 1.4.
// RUN: %dxc -T ds_6_0 -validator-version 1.3 %s | FileCheck %s --check-prefix=OLD
// RUN: %dxc -T ds_6_0 %s | FileCheck %s
// OLD-NOT: feeding rasterizer
// OLD: RTINDEX
// CHECK: from any shader feeding rasterizer
struct Knot { float4 at : POSITION; uint layer : SV_RenderTargetArrayIndex; };

[domain("isoline")]
float4 main(float factors[2] : SV_TessFactor, const OutputPatch<Knot, 2> knots) : SV_Position {
  return knots[0].at + knots[1].layer;
}
