// Shader model 6.8 records a range of wave sizes under another tag.
// RUN: %dxc -T cs_6_8 %s | FileCheck %s
// CHECK: i32 23, ![[RANGE:[0-9]+]]
// CHECK: ![[RANGE]] = !{i32 16, i32 64, i32 32}
RWBuffer<uint> Widths;

[WaveSize(16, 64, 32)]
[numthreads(128, 1, 1)]
void main(uint group : SV_GroupID) { Widths[group] = WaveGetLaneCount(); }
