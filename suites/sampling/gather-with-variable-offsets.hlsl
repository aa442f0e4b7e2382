// A gather may take offsets known only at run time in any shader model, with no feature flag.
// RUN: %dxc -T ps_6_0 %s | FileCheck %s
// CHECK-NOT: Advanced Texture Ops
// CHECK: @dx.op.textureGather.i32(i32 73, {{.*}}, i32 %{{[0-9]+}}, i32 %{{[0-9]+}}, i32 1)
Texture2D<uint2> Ids;
SamplerState Nearest;

uint4 main(float2 uv : UV, nointerpolation int2 jitter : JITTER) : SV_Target {
  return Ids.GatherGreen(Nearest, uv, jitter, -jitter, jitter.yx, int2(31, -32));
}
