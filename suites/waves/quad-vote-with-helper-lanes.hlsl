// Native quad votes, with the attribute that counts helper lanes in wave operations.
// RUN: %dxc -T ps_6_7 %s | FileCheck %s
// CHECK: @dx.op.quadVote.i1(i32 222,
// CHECK: "waveops-include-helper-lanes"
[WaveOpsIncludeHelperLanes]
float main(float edge : EDGE) : SV_Target { return QuadAny(edge > 1) ? WaveActiveMax(edge) : 0; }
