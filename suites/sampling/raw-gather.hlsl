// Raw gathers of 16, 32 and 64 bits.
// RUN: %dxc -T cs_6_7 -enable-16bit-types %s | FileCheck %s
// CHECK: Advanced Texture Ops
// CHECK-DAG: @dx.op.textureGatherRaw.i16(i32 223,
// CHECK-DAG: @dx.op.textureGatherRaw.i32(i32 223,
// CHECK-DAG: @dx.op.textureGatherRaw.i64(i32 223,
Texture2D<uint16_t> Small;
Texture2D<uint> Medium;
Texture2D<uint64_t> Large;
SamplerState Nearest;
RWStructuredBuffer<uint64_t4> Blocks;

[numthreads(8, 8, 1)]
void main(uint2 block : SV_DispatchThreadID) {
  float2 uv = block / 64.0;
  Blocks[block.x] = Small.GatherRaw(Nearest, uv) ^ Medium.GatherRaw(Nearest, uv) ^ Large.GatherRaw(Nearest, uv);
}
