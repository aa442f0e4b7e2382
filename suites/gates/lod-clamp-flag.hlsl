// A clamp on the level of detail sets the tiled-resources flag only from validator 1.8.
// RUN: %dxc -T ps_6_0 %s | FileCheck %s --check-prefix=CHECK --check-prefix=%if dxil-1-8 %{NEW%} %else %{OLD%}
// OLD-NOT: Tiled resources
// NEW: Tiled resources
// CHECK: @dx.op.sample.f32(i32 60, {{.*}}, float 3.000000e+00)
Texture2D Streamed;
SamplerState Smooth;

float4 main(float2 uv : UV) : SV_Target { return Streamed.Sample(Smooth, uv, int2(0, 0), 3); }
