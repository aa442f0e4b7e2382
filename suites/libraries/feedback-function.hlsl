// Sampler feedback in an exported function: one write needs derivatives and one does not.
// RUN: %dxc -T lib_6_5 %s | FileCheck %s
// CHECK-DAG: @dx.op.writeSamplerFeedback(i32 174,
// CHECK-DAG: @dx.op.writeSamplerFeedbackLevel(i32 176,
FeedbackTexture2D<SAMPLER_FEEDBACK_MIN_MIP> Wanted : register(u0);
Texture2D Atlas : register(t0);
SamplerState Smooth : register(s0);

export void Implicit(float2 uv) { Wanted.WriteSamplerFeedback(Atlas, Smooth, uv); }
export void Explicit(float2 uv) { Wanted.WriteSamplerFeedbackLevel(Atlas, Smooth, uv, 3); }
