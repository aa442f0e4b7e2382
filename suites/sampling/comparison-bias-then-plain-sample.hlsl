// A plain sample after a biased comparison: compiler and validator must agree on whether the flag survives it.
// RUN: %dxc -T ps_6_8 %s | FileCheck %s
// CHECK: @dx.op.sampleCmpBias.f32(i32 255,
// CHECK: @dx.op.sample.f32(i32 60,
Texture2D<float> Sun, Ramp;
SamplerComparisonState Nearer;
SamplerState Smooth;

float main(float3 at : AT) : SV_Target { return Ramp.Sample(Smooth, Sun.SampleCmpBias(Nearer, at.xy, at.z, 1).xx); }
