// With legacy reservation an unused resource still holds its register.
// RUN: %dxc -T ps_6_0 -flegacy-resource-reservation %s | FileCheck %s
// CHECK: Used texture f32 buf T0 t1 1
Buffer<float> Unused : register(t0);
Buffer<float> Used;

float main() : SV_Target { return Used[3]; }
