// Shader model 6.9 has a half overload of the test for infinity.
// RUN: %dxc -T vs_6_9 -enable-16bit-types %s | FileCheck %s
// CHECK: @dx.op.isSpecialFloat.f16(i32 9,
uint main(half range : RANGE) : ENDLESS { return isinf(range); }
