// Shader model 6.7 lifts the ban on sampling integer textures.
// RUN: %dxc -T ps_6_7 %s | FileCheck %s
// CHECK: @dx.op.sample.i32(i32 60,
Texture2D<uint> Materials;
SamplerState Nearest;

uint main(float2 uv : UV) : SV_Target { return Materials.Sample(Nearest, uv); }
