// A 64-bit atomic on a library's UAV, whose handle has no binding to look up.
// RUN: %dxc -T lib_6_6 %s | FileCheck %s
// CHECK: @dx.op.atomicBinOp.i64(i32 78,
RWStructuredBuffer<uint64_t> Clocks : register(u0);

export void Tick(uint clock) { InterlockedAdd(Clocks[clock], 1ull << 33); }
