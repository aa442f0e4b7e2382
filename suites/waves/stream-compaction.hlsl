// Ballots and prefix counts, as used to append from a whole wave with one atomic.
// RUN: %dxc -T cs_6_0 %s | FileCheck %s
// CHECK-DAG: @dx.op.waveAllOp(i32 135,
// CHECK-DAG: @dx.op.waveIsFirstLane(i32 110)
// CHECK-DAG: @dx.op.wavePrefixOp(i32 136,
// CHECK-DAG: @dx.op.waveActiveBallot(i32 116,
Buffer<float> Radii;
RWByteAddressBuffer Visible;

[numthreads(64, 1, 1)]
void main(uint item : SV_DispatchThreadID) {
  bool keep = Radii[item] > 1;
  uint count = WaveActiveCountBits(keep), start = 0;
  if (WaveIsFirstLane()) Visible.InterlockedAdd(0, count, start);
  uint slot = WaveReadLaneFirst(start) + WavePrefixCountBits(keep);
  Visible.Store2(8 + slot * 8, uint2(item, WaveActiveBallot(keep).x));
}
