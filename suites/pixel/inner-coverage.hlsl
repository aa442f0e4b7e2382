// Inner coverage is an operation with a feature flag, not a signature element.
// RUN: %dxc -T ps_6_0 %s | FileCheck %s
// CHECK: PS Inner Coverage
// CHECK: @dx.op.innerCoverage.i32(i32 92)
float main(uint whole : SV_InnerCoverage) : SV_Target { return whole ? 1 : 0.25; }
