// A compute entry in a library, which the runtime data part describes differently for each validator version.
// RUN: %dxc -T lib_6_5 %s | FileCheck %s
// CHECK: define void @Fill()
RWBuffer<uint> Cells;

[shader("compute")]
[numthreads(16, 1, 1)]
void Fill(uint cell : SV_DispatchThreadID) { Cells[cell] = cell * 3; }
