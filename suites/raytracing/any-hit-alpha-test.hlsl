// The two operations that never return, each followed by unreachable.
// RUN: %dxc -T lib_6_3 %s | FileCheck %s
// CHECK-DAG: @dx.op.ignoreHit(i32 155)
// CHECK-DAG: @dx.op.acceptHitAndEndSearch(i32 156)
// CHECK-DAG: unreachable
Texture2D<float> Opacity : register(t0);
struct Shadow { float light; };

[shader("anyhit")]
void Leaves(inout Shadow shadow, BuiltInTriangleIntersectionAttributes attributes) {
  float opacity = Opacity[attributes.barycentrics * 255];
  shadow.light *= 1 - opacity;
  if (opacity == 0) IgnoreHit();
  if (shadow.light < 0.01) AcceptHitAndEndSearch();
}
