// Elements with different interpolation cannot share a row.
// RUN: %dxc -T ps_6_0 %s | FileCheck %s
// CHECK: B 0 centroid
// CHECK: C 0 noperspective
// CHECK: D 0 sample
// CHECK: E 0 nointerpolation
// CHECK: F 0 noperspective sample
float main(float a : A, centroid float b : B, noperspective float c : C, sample float d : D, nointerpolation float e : E,
           noperspective sample float f : F) : SV_Target {
  return a + b + c + d + e + f;
}
