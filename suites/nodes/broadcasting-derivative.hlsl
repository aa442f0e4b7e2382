// A broadcasting node may sample with derivatives under every validator that knows nodes.
// RUN: %dxc -T lib_6_8 %s | FileCheck %s
// CHECK: @dx.op.sample.f32(i32 60,
Texture2D<float> Source : register(t0);
SamplerState Smooth : register(s0);
RWTexture2D<float> Shrunk : register(u0);

[shader("node")] [NodeLaunch("broadcasting")] [NodeDispatchGrid(2, 2, 1)] [NumThreads(8, 8, 1)]
void Shrink(uint2 pixel : SV_DispatchThreadID) { Shrunk[pixel] = Source.Sample(Smooth, pixel / 16.0); }
