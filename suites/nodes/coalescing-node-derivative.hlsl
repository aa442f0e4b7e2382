// A derivative in a coalescing node. Compilers up to 1.8.2505.1 reject it with their own validator.
// REQUIRES: compiler-1-9
// RUN: %dxc -T lib_6_8 %s | FileCheck %s
// CHECK: call float @dx.op.unary.f32(i32 83,
RWBuffer<float> Slopes;

[shader("node")]
[NodeLaunch("coalescing")]
[NumThreads(8, 4, 1)]
void Slope(uint lane : SV_GroupIndex) { Slopes[lane] = ddx_coarse(Slopes[lane + 32]); }
