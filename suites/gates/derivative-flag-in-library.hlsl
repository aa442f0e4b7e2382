// From validator 1.8 a function that takes derivatives has a flag and a wider stage mask.
// RUN: %dxc -T lib_6_3 %s | FileCheck %s
// CHECK-DAG: @dx.op.sample.f32(i32 60,
// CHECK-DAG: DerivCoarseY(value)
Texture2D Decal : register(t0);
SamplerState Smooth : register(s0);

export float4 Fetch(float2 uv) { return Decal.Sample(Smooth, uv); }
export float Width(float edge) { return fwidth(edge); }
