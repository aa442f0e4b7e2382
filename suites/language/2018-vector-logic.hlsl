// In HLSL 2018 logical operators work on vectors and evaluate both sides.
// RUN: %dxc -T ps_6_0 -HV 2018 %s | FileCheck %s
// CHECK: and i1
// CHECK: select i1
float2 main(float2 at : AT) : SV_Target { return (at > 0 && at < 1) ? at : 0.5; }
