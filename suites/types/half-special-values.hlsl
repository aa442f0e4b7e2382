// Tests for infinity and NaN on halves, which newer compilers emulate below shader model 6.9.
// RUN: %dxc -T ps_6_2 -enable-16bit-types %s | FileCheck %s
// CHECK: @dx.op.loadInput.f16(i32 4,
// CHECK: {{isSpecialFloat|bitcast half}}
uint3 main(half value : VALUE) : SV_Target { return uint3(isinf(value), isnan(value), isfinite(value)); }
