// Atomics on raw, structured and typed resources, which take different numbers of coordinates.
// RUN: %dxc -T cs_6_0 %s | FileCheck %s
// CHECK: @dx.op.atomicBinOp.i32(i32 78, {{.*}}, i32 3,
// CHECK: @dx.op.atomicCompareExchange.i32(i32 79,
// CHECK: @dx.op.atomicBinOp.i32(i32 78, {{.*}}, i32 8,
struct Slot { uint key, owner; };
RWByteAddressBuffer Parity;
RWStructuredBuffer<Slot> Slots;
RWTexture3D<uint> Heads;

[numthreads(4, 4, 4)]
void main(uint3 cell : SV_DispatchThreadID) {
  uint before;
  Parity.InterlockedXor(0, cell.x, before);
  InterlockedCompareStore(Slots[before].owner, 0, cell.y);
  InterlockedExchange(Heads[cell], before, before);
}
