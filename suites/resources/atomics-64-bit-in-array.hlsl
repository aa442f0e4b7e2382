// A 64-bit atomic on an array of UAVs in another space must be traced back to its range.
// RUN: %dxc -T cs_6_6 %s | FileCheck %s
// CHECK-NOT: on Heap Resources
// CHECK: @dx.op.atomicBinOp.i64(i32 78,
RWBuffer<int64_t> Ledgers[] : register(u3, space4);

[numthreads(16, 1, 1)]
void main(uint2 at : SV_DispatchThreadID) { InterlockedAdd(Ledgers[at.y][at.x], int64_t(-5)); }
