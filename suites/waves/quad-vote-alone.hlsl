// A quad vote with no other wave operation decides the wave flag by itself.
// RUN: %dxc -T cs_6_7 %s | FileCheck %s
// CHECK: Wave level operations
// CHECK: @dx.op.quadVote.i1(i32 222,
RWBuffer<uint> Solid;

[numthreads(8, 8, 1)]
void main(uint lane : SV_GroupIndex) { Solid[lane] = QuadAll(Solid[lane] != 0); }
