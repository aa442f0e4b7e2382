// In HLSL 2021 the right side is evaluated only when needed, so its atomic sits behind a branch.
// RUN: %dxc -T cs_6_0 -HV 2021 %s | FileCheck %s
// CHECK: br i1
// CHECK: @dx.op.atomicBinOp.i32(i32 78,
RWBuffer<uint> Seats;

bool Claim() { uint taken; InterlockedAdd(Seats[0], 1, taken); return taken < 10; }

[numthreads(32, 1, 1)]
void main(uint i : SV_DispatchThreadID) { Seats[i + 1] = i % 3 == 0 && Claim(); }
