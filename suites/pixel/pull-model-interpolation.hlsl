// The three ways of evaluating an input somewhere else count as uses of that input.
// RUN: %dxc -T ps_6_0 %s | FileCheck %s
// CHECK-DAG: @dx.op.evalCentroid.f32(i32 89,
// CHECK-DAG: @dx.op.evalSampleIndex.f32(i32 88,
// CHECK-DAG: @dx.op.evalSnapped.f32(i32 87,
float2 main(float2 a : A, float2 b : B, float2 c : C) : SV_Target {
  return EvaluateAttributeCentroid(a) + EvaluateAttributeAtSample(b, 3) - EvaluateAttributeSnapped(c, int2(-4, 7));
}
