// Stamped for validator 1.5, a feedback write has no flag, and every validator must respect that.
// RUN: %dxc -T cs_6_5 -validator-version 1.5 %s | FileCheck %s
// CHECK-NOT: Sampler feedback
// CHECK: @dx.op.writeSamplerFeedbackLevel(i32 176,
FeedbackTexture2D<SAMPLER_FEEDBACK_MIN_MIP> Wanted;
Texture2D Terrain;
SamplerState Smooth;

[numthreads(8, 8, 1)]
void main(uint2 tile : SV_DispatchThreadID) { Wanted.WriteSamplerFeedbackLevel(Terrain, Smooth, tile / 64.0, 0); }
