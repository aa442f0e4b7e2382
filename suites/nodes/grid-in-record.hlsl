// The grid comes from a 16-bit field in the middle of the record, which the runtime data must locate.
// RUN: %dxc -T lib_6_8 -enable-16bit-types %s | FileCheck %s
// CHECK: !{i32 8, i32 3, i32 2}
struct Region { double weight; uint16_t2 groups : SV_DispatchGrid; half gain; };
RWBuffer<float> Sums : register(u0);

[shader("node")] [NodeLaunch("broadcasting")] [NodeMaxDispatchGrid(64, 64, 1)] [NumThreads(8, 8, 1)]
void Weigh(DispatchNodeInputRecord<Region> region, uint2 group : SV_GroupID) { Sums[group.x] = region.Get().gain; }
