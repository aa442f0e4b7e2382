// A fixed wave size goes into both the metadata and the pipeline state part.
// RUN: %dxc -T cs_6_6 %s | FileCheck %s
// CHECK: @dx.op.waveGetLaneIndex(i32 111)
// CHECK: i32 11, ![[SIZE:[0-9]+]]
// CHECK: ![[SIZE]] = !{i32 32}
RWBuffer<uint> Lanes;

[WaveSize(32)]
[numthreads(64, 1, 1)]
void main(uint item : SV_DispatchThreadID) { Lanes[item] = WaveGetLaneIndex(); }
