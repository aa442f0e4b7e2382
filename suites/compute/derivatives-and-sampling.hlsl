// Shader model 6.6 lets a compute shader take derivatives, with no feature flag.
// RUN: %dxc -T cs_6_6 %s | FileCheck %s
// CHECK-NOT: Derivatives in mesh
// CHECK: @dx.op.sample.f32(i32 60,
// CHECK: DerivCoarseX(value)
Texture2D<float> Depth;
SamplerState Smooth;
RWTexture2D<float> Slope;

[numthreads(8, 8, 1)]
void main(uint2 pixel : SV_DispatchThreadID) { Slope[pixel] = ddx(Depth.Sample(Smooth, pixel / 512.0)); }
