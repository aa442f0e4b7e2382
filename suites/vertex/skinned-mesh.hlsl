// Integer and float inputs index a matrix palette: the signature and cbuffer layout of an ordinary game shader.
// RUN: %dxc -T vs_6_0 %s | FileCheck %s
// CHECK: BLENDINDICES 0 xyzw 1 NONE uint xyzw
// CHECK: row_major float3x4 Bones[48];
// CHECK: @dx.op.cbufferLoadLegacy.f32(i32 59,
cbuffer Skeleton { row_major float3x4 Bones[48]; float4x4 ToClip; };

float4 main(float3 rest : POSITION, uint4 bone : BLENDINDICES, float4 weight : BLENDWEIGHT) : SV_Position {
  float3 posed = 0;
  for (int i = 0; i < 4; ++i)
    posed += weight[i] * mul(Bones[bone[i]], float4(rest, 1));
  return mul(ToClip, float4(posed, 1));
}
