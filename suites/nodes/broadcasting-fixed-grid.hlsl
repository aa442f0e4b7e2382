// A broadcasting node with a fixed grid reads its record.
// RUN: %dxc -T lib_6_8 %s | FileCheck %s
// CHECK: @dx.op.createNodeInputRecordHandle(i32 250,
// CHECK: @dx.op.getNodeRecordPtr.{{.*}}(i32 239,
struct Stamp { uint value; };
RWBuffer<uint> Canvas : register(u0);

[shader("node")] [NodeLaunch("broadcasting")] [NodeIsProgramEntry] [NodeDispatchGrid(4, 2, 1)] [NumThreads(32, 1, 1)]
void Press(DispatchNodeInputRecord<Stamp> stamp, uint cell : SV_DispatchThreadID) { Canvas[cell] = stamp.Get().value; }
