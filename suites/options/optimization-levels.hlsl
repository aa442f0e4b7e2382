// The levels between none and full optimisation run different passes.
// RUN: %dxc -T vs_6_0 -O1 %s | FileCheck %s
// RUN: %dxc -T vs_6_0 -O2 %s | FileCheck %s
// CHECK: internal {{.*}}constant [4 x float]
static const float Taps[4] = { 0.1, 0.2, 0.3, 0.4 };

float main(uint count : COUNT) : SUM {
  float sum = 0;
  while (count) sum += Taps[--count & 3];
  return sum;
}
