// The other three feedback writes, on an array map of used regions.
// RUN: %dxc -T ps_6_5 %s | FileCheck %s
// CHECK: @dx.op.writeSamplerFeedbackBias(i32 175,
// CHECK: @dx.op.writeSamplerFeedbackLevel(i32 176,
// CHECK: @dx.op.writeSamplerFeedbackGrad(i32 177,
FeedbackTexture2DArray<SAMPLER_FEEDBACK_MIP_REGION_USED> Touched;
Texture2DArray Pages;
SamplerState Smooth;

void main(float3 at : AT, float4 slope : SLOPE) {
  Touched.WriteSamplerFeedbackBias(Pages, Smooth, at, 1, 4);
  Touched.WriteSamplerFeedbackLevel(Pages, Smooth, at, 2);
  Touched.WriteSamplerFeedbackGrad(Pages, Smooth, at, slope.xy, slope.zw);
}
