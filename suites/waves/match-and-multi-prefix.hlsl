// The partitioned operations of shader model 6.5.
// RUN: %dxc -T cs_6_5 %s | FileCheck %s
// CHECK: @dx.op.waveMatch.i32(i32 165,
// CHECK: @dx.op.waveMultiPrefixOp.i32(i32 166,
// CHECK: @dx.op.waveMultiPrefixBitCount(i32 167,
RWStructuredBuffer<uint> Keys;

[numthreads(32, 1, 1)]
void main(uint lane : SV_GroupIndex) {
  uint4 peers = WaveMatch(Keys[lane]);
  Keys[lane] = WaveMultiPrefixSum(lane, peers) + WaveMultiPrefixCountBits(lane > 3, peers);
}
