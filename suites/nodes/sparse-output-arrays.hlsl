// Bounded and unbounded arrays of outputs that share one budget of records.
// RUN: %dxc -T lib_6_8 %s | FileCheck %s
// CHECK-DAG: @dx.op.indexNodeHandle(i32 248,
// CHECK-DAG: @dx.op.nodeOutputIsValid(i32 252,
struct Pixel { uint material; };

[shader("node")] [NodeLaunch("thread")]
void Classify(ThreadNodeInputRecord<Pixel> pixel,
              [MaxRecords(2)] [AllowSparseNodes] [NodeArraySize(12)] NodeOutputArray<Pixel> Shade,
              [MaxRecordsSharedWith(Shade)] [AllowSparseNodes] [UnboundedSparseNodes] EmptyNodeOutputArray Count) {
  uint material = pixel.Get().material;
  if (Shade[material].IsValid()) Count[material].ThreadIncrementOutputCount(1);
}
