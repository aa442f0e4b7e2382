// From shader model 6.3, 64-bit values are loaded and stored whole.
// RUN: %dxc -T cs_6_3 %s | FileCheck %s
// CHECK-DAG: @dx.op.rawBufferLoad.f64(i32 139,
// CHECK-DAG: @dx.op.rawBufferStore.i64(i32 140,
StructuredBuffer<double3> Orbits;
RWStructuredBuffer<int64_t2> Cells;

[numthreads(32, 1, 1)]
void main(uint i : SV_DispatchThreadID) { Cells[i] = int64_t2(Orbits[i].xz); }
