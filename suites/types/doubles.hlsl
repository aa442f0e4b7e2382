// Double arithmetic sets one flag, and division and fma set a second.
// RUN: %dxc -T cs_6_0 %s | FileCheck %s
// CHECK: Double-precision floating point
// CHECK: Double-precision extensions for 11.1
// CHECK: @dx.op.tertiary.f64(i32 47,
// CHECK: @dx.op.splitDouble.f64(i32 102,
RWStructuredBuffer<double> Roots;

[numthreads(8, 1, 1)]
void main(uint i : SV_DispatchThreadID) { Roots[i] = fma(Roots[i], 0.5L, 1.0L / Roots[i]); }
