// Precise operations lose their fast-math flags and gain metadata that validators must know.
// RUN: %dxc -T vs_6_0 %s | FileCheck %s
// CHECK: fmul float
// CHECK: @dx.op.tertiary.f32(i32 46, {{.*}} !dx.precise
float main(float3 terms : TERMS) : EXACT {
  precise float exact = mad(terms.x * terms.y, terms.z, 1);
  return exact;
}
