// A feedback write, whose feature flag is set only for validator 1.9 and later.
// RUN: %dxc -T ps_6_5 %s | FileCheck %s
// CHECK: call void @dx.op.writeSamplerFeedback(
FeedbackTexture2D<SAMPLER_FEEDBACK_MIN_MIP> Residency;
Texture2D<float4> Albedo;
SamplerState Trilinear;

float4 main(float2 uv : TEXCOORD0) : SV_Target {
  Residency.WriteSamplerFeedback(Albedo, Trilinear, uv);
  return Albedo.Sample(Trilinear, uv);
}
