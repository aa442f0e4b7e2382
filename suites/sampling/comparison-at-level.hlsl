// A comparison at a chosen level needs no derivatives, so a vertex shader may make it.
// RUN: %dxc -T vs_6_7 %s | FileCheck %s
// CHECK: Advanced Texture Ops
// CHECK: @dx.op.sampleCmpLevel.f32(i32 224,
Texture2DArray<float> Cascades;
SamplerComparisonState Nearer;

float main(float4 at : AT) : LIT { return Cascades.SampleCmpLevel(Nearer, at.xyz, at.w, 2.5); }
