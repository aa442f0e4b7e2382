// The denormal mode is a function attribute, which validators check by name.
// RUN: %dxc -T ps_6_2 -denorm preserve %s | FileCheck %s
// CHECK: "fp32-denorm-mode"="preserve"
float main(float tiny : TINY) : SV_Target { return tiny * 1e-30; }
