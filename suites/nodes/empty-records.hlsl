// Inputs and outputs with no data, only counts.
// RUN: %dxc -T lib_6_8 %s | FileCheck %s
// CHECK: @dx.op.incrementOutputCount(i32 240, {{.*}}, i1 false)
[shader("node")] [NodeLaunch("coalescing")] [NumThreads(1, 1, 1)]
void Thin([MaxRecords(64)] EmptyNodeInput ticks, [MaxRecords(8)] EmptyNodeOutput Tocks) {
  Tocks.GroupIncrementOutputCount(ticks.Count() / 8);
}
