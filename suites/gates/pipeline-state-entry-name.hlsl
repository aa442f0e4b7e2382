// From validator 1.8 the entry's name shares a string table with the semantic names; here it equals one of them.
// RUN: %dxc -T vs_6_0 -E TINT %s | FileCheck %s
// CHECK: TINT 0 xyz
// CHECK: define void @TINT()
float3 TINT(float3 tint : TINT, float gain : TINTS) : TINT { return tint * gain; }
