// Thirty-two control points, picked by a value known only at run time.
// RUN: %dxc -T ds_6_0 %s | FileCheck %s
// CHECK: InputControlPointCount=32
// CHECK: @dx.op.loadInput.f32(i32 4, i32 0, i32 0, i8 0, i32 %
struct Knot { float4 at : POSITION; };

[domain("isoline")]
float4 main(float factors[2] : SV_TessFactor, float2 along : SV_DomainLocation, const OutputPatch<Knot, 32> knots) : SV_Position {
  uint span = along.x * 30;
  return lerp(knots[span].at, knots[span + 1].at, frac(along.x * factors[1]));
}
