// Unbounded arrays in several spaces, with an index that differs between lanes.
// REQUIRES: dxil-1-6
// RUN: %dxc -T ps_6_0 %s | FileCheck %s
// CHECK: 64 UAV slots
// CHECK: @dx.op.createHandle(i32 57, i8 0, {{.*}}, i1 true)
Texture2D Textures[] : register(t4, space1);
SamplerState Samplers[] : register(s0, space2);
RWBuffer<uint> Uses[] : register(u8, space3);

float4 main(float2 uv : UV, nointerpolation uint id : ID) : SV_Target {
  Uses[NonUniformResourceIndex(id)][0] = 1;
  return Textures[NonUniformResourceIndex(id)].Sample(Samplers[NonUniformResourceIndex(id & 3)], uv);
}
